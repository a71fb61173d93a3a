import { finished } from 'node:stream/promises';
import { promisify } from 'node:util';
import { constants, createBrotliCompress, createGzip } from 'node:zlib';
import { addVary } from './answer-headers.js';
import { parseDirectives } from './cache-control.js';
import { chooseEncoding, type Encoding } from './compress.js';

/** Each write is flushed, so that the browser can show a chunk before the next one exists. */
const COMPRESSORS = {
  gzip: () => createGzip({ flush: constants.Z_SYNC_FLUSH }),
  // Each open page has a compressor. Brotli's own defaults would cost it megabytes, and far more time.
  br: () =>
    createBrotliCompress({
      flush: constants.BROTLI_OPERATION_FLUSH,
      params: { [constants.BROTLI_PARAM_QUALITY]: 4, [constants.BROTLI_PARAM_LGWIN]: 18 },
    }),
};

/** It reads from `body` only when it is read itself, so a slow visitor still holds the render back. */
function compressStream(body: ReadableStream<Uint8Array>, encoding: Encoding): ReadableStream {
  const reader = body.getReader();
  const compressor = COMPRESSORS[encoding]();
  const write = promisify<Uint8Array, void>((bytes, done) => compressor.write(bytes, done));
  return new ReadableStream<Uint8Array>(
    {
      start(controller) {
        compressor.on('data', (bytes: Buffer) => compressor.destroyed || controller.enqueue(bytes));
        compressor.on('error', (error) => controller.error(error));
      },
      async pull(controller) {
        try {
          const { value, done } = await reader.read();
          if (done) {
            await finished(compressor.end());
            controller.close();
          } else {
            await write(value);
          }
        } catch (error) {
          compressor.destroy();
          throw error;
        }
      },
      cancel(reason) {
        compressor.destroy();
        return reader.cancel(reason);
      },
    },
    { highWaterMark: 0 },
  );
}

/** A page in the encoding that the request prefers. Any other response is returned as it is. */
export function compressPage(request: Request, response: Response): Response {
  const { status, headers, body } = response;
  if (
    !headers.get('content-type')?.startsWith('text/html') ||
    parseDirectives(headers.get('cache-control') ?? '').has('no-transform') ||
    (body === null && (request.method !== 'HEAD' || headers.has('location')))
  ) {
    return response;
  }
  addVary(headers, 'accept-encoding');
  const encoding = chooseEncoding(request);
  if (encoding === undefined) {
    return response;
  }
  headers.set('content-encoding', encoding);
  // A strong tag from a query would name other bytes now.
  if (headers.get('etag')?.startsWith('"')) {
    headers.set('etag', `W/${headers.get('etag')}`);
  }
  return new Response(body && compressStream(body, encoding), { status, headers });
}
