import { createHash } from 'node:crypto';
import { type BigIntStats, createReadStream } from 'node:fs';

/** Reading a larger file would hold up its first request for too long. */
const MAX_HASHED = 128_000_000n;
const MAX_KEPT = 10_000;
/** The coarsest clock of a file system, in ms. Two writes within it may leave the same times. */
const CLOCK_STEP = 2000;

const kept = new Map<string, { stamp: string; version: Promise<string> }>();

/** Changes with each write. A copy or an archive can set a file's modified time back, but not its `ctime`. */
export function stampOf({ ino, size, mtimeNs, ctimeNs }: BigIntStats): string {
  return [ino, size, mtimeNs, ctimeNs].join('-');
}

async function digest(parts: AsyncIterable<Buffer> | string[]): Promise<string> {
  const hash = createHash('sha256');
  for await (const part of parts) {
    hash.update(part);
  }
  return hash.digest('hex').slice(0, 24);
}

/** A name for a file's content, which is the same on every machine and after every deploy. */
export function versionOf(file: string, info: BigIntStats): Promise<string> {
  const stamp = stampOf(info);
  const known = kept.get(file);
  if (known?.stamp === stamp) {
    return known.version;
  }
  const version = digest(info.size > MAX_HASHED ? [stamp] : createReadStream(file));
  if (Math.abs(Date.now() - Number(info.ctimeMs)) > CLOCK_STEP) {
    if (kept.size >= MAX_KEPT) {
      kept.delete(kept.keys().next().value!);
    }
    kept.set(file, { stamp, version });
    version.catch(() => kept.delete(file));
  }
  return version;
}
