import { createReadStream } from 'node:fs';
import { readFile, realpath, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { Readable } from 'node:stream';
import { getMimeType } from 'hono/utils/mime';
import { chooseEncoding, compressed, isCompressible, MAX_COMPRESSED } from './compress.js';

export const FOR_EVER = 'public, max-age=31536000, immutable';
/** Vite names what it builds `assets/name-<hash>.ext`. */
const HASHED = /^\/assets\/.*-[\w-]{8}\.\w+$/;
const MIN_COMPRESSED = 256;

/** A file, on disk or in memory. */
export interface Asset {
  /** Differs between any two files, and between versions of one. */
  readonly id: string;
  readonly version: string;
  readonly type: string;
  readonly size: number;
  readonly cacheControl: string;
  read(): Promise<Buffer>;
  open(start: number, end: number): BodyInit;
}

/** The file at a decoded `path` in `folder`. Never a hidden one, nor one that a link leads out to. */
export async function findFile(folder: string, path: string): Promise<Asset | undefined> {
  if (/[\\\0]|\/\.(?!well-known\/)/.test(path)) {
    return undefined;
  }
  try {
    const [root, file] = await Promise.all([realpath(folder), realpath(join(folder, path))]);
    const info = file.startsWith(root + sep) ? await stat(file) : undefined;
    if (!info?.isFile()) {
      return undefined;
    }
    const version = `${info.size.toString(36)}-${Math.round(info.mtimeMs).toString(36)}`;
    return {
      id: `${version} ${file}`,
      version,
      type: getMimeType(path) ?? 'application/octet-stream',
      size: info.size,
      cacheControl: HASHED.test(path) ? FOR_EVER : 'no-cache',
      read: () => readFile(file),
      open: (start, end) =>
        Readable.toWeb(createReadStream(file, { start, end })) as ReadableStream,
    };
  } catch (error) {
    if (
      /^(ENOENT|ENOTDIR|ENAMETOOLONG|ELOOP|EINVAL)$/.test(
        (error as NodeJS.ErrnoException).code ?? '',
      )
    ) {
      return undefined;
    }
    throw error;
  }
}

export async function sendAsset(request: Request, asset: Asset): Promise<Response> {
  const { type, size } = asset;
  const etag = `W/"${asset.version}"`;
  const headers = new Headers({
    'content-type': type,
    'cache-control': asset.cacheControl,
    'x-content-type-options': 'nosniff',
    'accept-ranges': 'bytes',
    vary: 'accept-encoding',
    etag,
  });
  if (request.headers.get('if-none-match')?.includes(etag)) {
    return new Response(null, { status: 304, headers });
  }
  // `If-Range` needs a strong validator, and ours is weak.
  const range = request.headers.has('if-range')
    ? null
    : /^bytes=(\d*)-(\d*)$/.exec(request.headers.get('range') ?? '');
  const encoding =
    isCompressible(type) &&
    size >= MIN_COMPRESSED &&
    size <= MAX_COMPRESSED &&
    !range &&
    chooseEncoding(request);
  const respond = (status: number, length: number, body: () => BodyInit): Response => {
    headers.set('content-length', String(length));
    return new Response(request.method === 'HEAD' || length === 0 ? null : body(), {
      status,
      headers,
    });
  };
  if (encoding) {
    const bytes = await compressed(asset.id, encoding, asset.read);
    headers.set('content-encoding', encoding);
    return respond(200, bytes.length, () => bytes as BodyInit);
  }
  if (range === null) {
    return respond(200, size, () => asset.open(0, size - 1));
  }
  const [, first, last] = range;
  const start = first === '' ? Math.max(size - Number(last), 0) : Number(first);
  const end = first === '' || last === '' ? size - 1 : Math.min(Number(last), size - 1);
  headers.set('content-range', start > end ? `bytes */${size}` : `bytes ${start}-${end}/${size}`);
  return start > end
    ? respond(416, 0, () => '')
    : respond(206, end - start + 1, () => asset.open(start, end));
}
