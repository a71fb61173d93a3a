import { promisify } from 'node:util';
import { brotliCompress, constants, gzip } from 'node:zlib';
import Negotiator from 'negotiator';

export type Encoding = 'br' | 'gzip';

/** Larger files are sent as they are, and no more than this is kept in all. */
export const MAX_COMPRESSED = 8_000_000;
const MAX_KEPT = 64_000_000;

const kept = new Map<string, Promise<Buffer>>();
const sizes = new Map<string, number>();
let keptBytes = 0;

/** Formats that are not compressed already. A `.docx` has "xml" in its type, but is an archive. */
const COMPRESSIBLE = /^text\/|[/+](json|xml|yaml|toml|wasm|ttf|otf|bmp)(;|$)|javascript|icon$/;

export function isCompressible(type: string): boolean {
  return COMPRESSIBLE.test(type);
}

/** The encoding that a request likes best, and among equals the smallest. Undefined means none. */
export function chooseEncoding(request: Request): Encoding | undefined {
  const preferred = ['br', 'gzip', 'identity'];
  const headers = { 'accept-encoding': request.headers.get('accept-encoding') ?? '' };
  // @ts-expect-error The library's types are older than its option `preferred`.
  const best = new Negotiator({ headers }).encoding(preferred, { preferred });
  return best === 'br' || best === 'gzip' ? best : undefined;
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
