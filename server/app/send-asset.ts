import isFresh from 'fresh';
import parseRange from 'range-parser';
import { chooseEncoding, compressed, isCompressible, MAX_COMPRESSED } from './compress.js';

const MIN_COMPRESSED = 256;

/** A file, on disk or in memory. */
export interface Asset {
  /** Differs between any two files, and between versions of one. */
  readonly id: string;
  /** Differs whenever the bytes do. */
  readonly version: string;
  readonly type: string;
  readonly size: number;
  readonly cacheControl: string;
  read(): Promise<Buffer>;
  open(start: number, end: number): BodyInit;
}

/** The one range to send. Undefined means the whole file, which HTTP allows in answer to any `Range`. */
function rangeOf(
  { method, headers }: Request,
  { size, version }: Asset,
): parseRange.Range | 'unsatisfiable' | undefined {
  const text = headers.get('range') ?? '';
  const isSameFile = [null, `"${version}"`].includes(headers.get('if-range'));
  if (method !== 'GET' || !/^bytes=/i.test(text) || !isSameFile || size === 0) {
    return undefined;
  }
  // The parser refuses a suffix that is longer than the file, which means all of it (RFC 9110, 14.1.2).
  const clamped = text.replace(
    /([=,]\s*-)(\d+)/g,
    (_, before: string, length: string) => before + Math.min(Number(length), size),
  );
  const ranges = parseRange(size, clamped, { combine: true });
  if (ranges === -1) {
    return 'unsatisfiable';
  }
  return ranges !== -2 && ranges.length === 1 ? ranges[0] : undefined;
}

function refuse(status: number, headers?: Record<string, string>): Response {
  return new Response(null, {
    status,
    headers: { ...headers, 'cache-control': 'no-store', 'content-length': '0' },
  });
}

/** Answers a GET or a HEAD. Its conditions count in the order of RFC 9110, 13.2.2. */
export async function sendAsset(request: Request, asset: Asset): Promise<Response> {
  const { type, size, version } = asset;
  const range = rangeOf(request, asset);
  const hasEncodings = isCompressible(type) && size >= MIN_COMPRESSED && size <= MAX_COMPRESSED;
  const encoding = hasEncodings && range === undefined ? chooseEncoding(request) : undefined;
  // Each encoding has other bytes, so a download that resumes must not mix them.
  const etag = encoding ? `"${version}-${encoding}"` : `"${version}"`;
  const headers = new Headers({
    'cache-control': asset.cacheControl,
    etag,
    ...(hasEncodings && { vary: 'accept-encoding' }),
  });
  const required = request.headers.get('if-match')?.split(',');
  if (required?.every((tag) => ![etag, '*'].includes(tag.trim()))) {
    return refuse(412);
  }
  if (isFresh({ 'if-none-match': request.headers.get('if-none-match') ?? undefined }, { etag })) {
    return new Response(null, { status: 304, headers });
  }
  if (range === 'unsatisfiable') {
    return refuse(416, { 'content-range': `bytes */${size}` });
  }
  headers.set('content-type', type);
  headers.set('x-content-type-options', 'nosniff');
  headers.set('accept-ranges', 'bytes');
  const respond = (status: number, length: number, body: () => BodyInit): Response => {
    headers.set('content-length', String(length));
    const hasBody = request.method !== 'HEAD' && length > 0;
    return new Response(hasBody ? body() : null, { status, headers });
  };
  if (encoding) {
    const bytes = await compressed(asset.id, encoding, asset.read);
    headers.set('content-encoding', encoding);
    return respond(200, bytes.length, () => bytes as BodyInit);
  }
  if (range === undefined) {
    return respond(200, size, () => asset.open(0, size - 1));
  }
  const { start, end } = range;
  headers.set('content-range', `bytes ${start}-${end}/${size}`);
  return respond(206, end - start + 1, () => asset.open(start, end));
}
