/** Where a build says what it is, from its folder. */
export const BUILD_RECORD = 'server/build.json';

export interface BuildRecord {
  readonly kind: 'server' | 'static' | 'client';
  readonly base: string;
}
