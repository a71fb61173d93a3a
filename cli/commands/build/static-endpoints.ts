import { extname } from 'node:path';
import mime from 'mime';
import type { Backend } from '../../../server/app/backend.js';
import { isLiteral } from '../../../server/endpoints/pattern.js';
import { warn } from '../../terminal/terminal.js';
import type { PageNames } from './page-names.js';
import { redirectPage } from './redirect-page.js';

export interface EndpointFile {
  /** The endpoint's, encoded. */
  readonly path: string;
  /** The file's. */
  readonly segments: string[];
  readonly body: string | Buffer;
}

/** A stream of events has no end, and would hold the build for ever. */
const MAX_TIME = 60_000;

async function bodyOf(text: string, response: Response): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  const signal = AbortSignal.timeout(MAX_TIME);
  try {
    await response.body?.pipeTo(new WritableStream({ write: (chunk) => void chunks.push(chunk) }), {
      signal,
    });
  } catch (cause) {
    const why = signal.aborted ? `had not ended after ${MAX_TIME / 1000} seconds` : 'failed';
    throw new Error(`The body of the endpoint '${text}' ${why}.`, { cause });
  }
  return Buffer.concat(chunks);
}

/** The file for each GET endpoint without parameters. It warns of each other endpoint. */
export async function* staticEndpoints(
  backend: Backend | undefined,
  names: PageNames,
  get: (path: string) => Promise<Response>,
): AsyncGenerator<EndpointFile> {
  for (const { pattern } of backend?.endpoints.all ?? []) {
    const { text, method, segments } = pattern;
    const leaveOut = (why: string): void => warn(`The endpoint '${text}' is not built: ${why}.`);
    if (method !== 'GET' || !segments.every(isLiteral)) {
      leaveOut('only a GET without parameters can be a file');
      continue;
    }
    const path = `/${segments.map(encodeURIComponent).join('/')}`;
    const response = await get(path);
    const { status, headers } = response;
    const [type] = (headers.get('content-type') ?? '').split(';');
    if (status >= 500) {
      throw new Error(`The endpoint '${text}' answers ${status}, so the build has stopped.`);
    }
    if (status >= 400 || type === 'text/event-stream') {
      await response.body?.cancel();
      leaveOut(status >= 400 ? `it answers ${status}` : 'it is a stream of events');
      continue;
    }
    const location = status >= 300 ? headers.get('location') : null;
    const extension = extname(segments.at(-1) ?? '');
    const isPage = location !== null || path === '/' || (type === 'text/html' && extension === '');
    const file = isPage ? [...segments, 'index.html'] : [...segments];
    const problem =
      names.hasFile(segments) || names.hasFile(file)
        ? 'another file has its path'
        : names.claimFile(file);
    if (problem !== undefined) {
      throw new Error(`The endpoint '${text}' cannot be a static file: ${problem}.`);
    }
    if (!isPage && mime.getType(extension) === null && type !== '') {
      warn(
        `The endpoint '${text}' is ${type}, which a static host cannot tell from its name. Give its path an extension.`,
      );
    }
    const body = location === null ? await bodyOf(text, response) : redirectPage(location);
    yield { path, segments: file, body };
  }
}
