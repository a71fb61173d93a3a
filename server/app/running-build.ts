/** The key of the symbol under which a server build leaves its stamp, before any of the app's code runs. */
export const RUNNING_BUILD = 'sconce.build';

/** A stamp is the time of a build in ms, a hyphen, and a hash of its code for browsers. */
export function parseStamp(stamp: unknown): { time: number; hash: string } | undefined {
  const [, time, hash] = /^(\d{1,15})-(\w+)$/.exec(String(stamp)) ?? [];
  return hash === undefined ? undefined : { time: Number(time), hash };
}

/** The stamp of the build that this process runs. The development server and scripts have none. */
export function runningBuild(): string | undefined {
  return Reflect.get(globalThis, Symbol.for(RUNNING_BUILD)) as string | undefined;
}
