import { sep } from 'node:path';

/** A path with forward slashes, as Vite and TypeScript write them on any system. */
export const slashed = (path: string): string => path.split(sep).join('/');
