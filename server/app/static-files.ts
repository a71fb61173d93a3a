import { createReadStream } from 'node:fs';
import { readFile, realpath, stat } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';
import { Readable } from 'node:stream';
import mime from 'mime';
import { BuiltFiles } from './built-files.js';
import { stampOf, versionOf } from './file-version.js';
import { refusal } from './refusal.js';
import { type Asset, sendAsset } from './send-asset.js';

export type { Asset };

export const FOR_EVER = 'public, max-age=31536000, immutable';

const NO_SUCH_FILE = /^(ENOENT|ENOTDIR|ENAMETOOLONG|ELOOP|EINVAL)$/;

function mediaType(path: string): string {
  const type = mime.getType(extname(path)) ?? 'application/octet-stream';
  return type.startsWith('text/') ? `${type}; charset=utf-8` : type;
}

/** Sends a folder's address on to the one with a slash, which its page's relative links need. */
function redirectToFolder(request: Request): Response {
  const { pathname, search } = new URL(request.url);
  // Two slashes at the start would name another host.
  const location = `${pathname.replace(/^\/+/, '/')}/${search}`;
  return new Response(null, { status: 301, headers: { location, 'cache-control': 'no-cache' } });
}

/** A folder of files to serve. Each `path` is decoded, and has no base. */
export class StaticFiles {
  readonly built: BuiltFiles;
  #folder: string;

  constructor(folder: string) {
    this.#folder = folder;
    this.built = new BuiltFiles(folder);
  }

  /** Undefined if `path` is left to the app's routes. The root always is: its `index.html` is the app's template. */
  async answer(request: Request, path: string): Promise<Response | undefined> {
    const file = await this.find(path);
    if (file !== undefined) {
      return sendAsset(request, file);
    }
    const index = /[^/]/.test(path) ? await this.find(`${path}/index.html`) : undefined;
    if (index !== undefined) {
      return path.endsWith('/') ? sendAsset(request, index) : redirectToFolder(request);
    }
    // An open page may ask for the code of an earlier build, and must see its import fail.
    return this.built.couldBeBundled(path) ? refusal(404) : undefined;
  }

  /** Never a hidden file, nor one that a link leads out to. */
  async find(path: string): Promise<Asset | undefined> {
    if (/[\\\0]|\/\.(?!well-known\/)|\/$/.test(path)) {
      return undefined;
    }
    try {
      const folder = this.#folder;
      const [root, file] = await Promise.all([realpath(folder), realpath(join(folder, path))]);
      const info = file.startsWith(root + sep) ? await stat(file, { bigint: true }) : undefined;
      if (!info?.isFile()) {
        return undefined;
      }
      const version = await versionOf(file, info);
      return {
        id: `${version} ${stampOf(info)}`,
        version,
        type: mediaType(path),
        size: Number(info.size),
        cacheControl: this.built.isHashed(path) ? FOR_EVER : 'no-cache',
        read: () => readFile(file),
        open: (start, end) =>
          Readable.toWeb(createReadStream(file, { start, end })) as ReadableStream,
      };
    } catch (error) {
      if (NO_SUCH_FILE.test((error as NodeJS.ErrnoException).code ?? '')) {
        return undefined;
      }
      throw error;
    }
  }
}
