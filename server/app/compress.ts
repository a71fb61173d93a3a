import { promisify } from 'node:util';
import { brotliCompress, constants, gzip } from 'node:zlib';

export type Encoding = 'br' | 'gzip';

/** Larger files are sent as they are, and no more than this is kept in all. */
export const MAX_COMPRESSED = 8_000_000;
const MAX_KEPT = 64_000_000;

const kept = new Map<string, Promise<Buffer>>();
const sizes = new Map<string, number>();
let keptBytes = 0;

export function isCompressible(type: string): boolean {
  return /^text\/|json|javascript|xml|wasm/.test(type);
}

/** The best encoding that a request accepts. */
export function chooseEncoding(request: Request): Encoding | undefined {
  const accepted = (request.headers.get('accept-encoding') ?? '')
    .split(',')
    .filter((entry) => !/;\s*q=0(\.0*)?\s*$/.test(entry))
    .map((entry) => entry.split(';')[0].trim().toLowerCase());
  return (['br', 'gzip'] as const).find((encoding) => accepted.includes(encoding));
}

/** The compressed bytes of one version of a file, which `id` names. Each is compressed once. */
export function compressed(
  id: string,
  encoding: Encoding,
  read: () => Promise<Buffer | string>,
): Promise<Buffer> {
  const key = `${encoding} ${id}`;
  let bytes = kept.get(key);
  if (bytes === undefined) {
    bytes = read().then((body) =>
      encoding === 'gzip'
        ? promisify(gzip)(body)
        : promisify(brotliCompress)(body, { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } }),
    );
    kept.set(key, bytes);
    bytes.then(
      ({ length }) => count(key, length),
      () => kept.delete(key),
    );
  }
  return bytes;
}

function count(key: string, length: number): void {
  sizes.set(key, length);
  keptBytes += length;
  for (const [oldest, size] of sizes) {
    if (keptBytes <= MAX_KEPT) {
      break;
    }
    kept.delete(oldest);
    sizes.delete(oldest);
    keptBytes -= size;
  }
}
