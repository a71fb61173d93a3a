import { createReadStream, existsSync, readFileSync } from 'node:fs';
import { readFile, realpath, stat } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';
import { Readable } from 'node:stream';
import mime from 'mime';
import { BuiltFiles } from './built-files.js';
import { stampOf, versionOf } from './file-version.js';
import { refusal } from './refusal.js';
import { type Asset, sendAsset } from './send-asset.js';
import { share, sharedFolder } from './shared-files.js';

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

/** Never a hidden file, nor one that a link leads out to. */
async function findIn(
  folder: string,
  path: string,
  cacheControl: string,
): Promise<Asset | undefined> {
  if (/[\\\0]|\/\.(?!well-known\/)|\/$/.test(path)) {
    return undefined;
  }
  try {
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
      cacheControl,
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

/** A hashed file that any build has put into the shared folder. */
export async function findShared(path: string): Promise<Asset | undefined> {
  const folder = sharedFolder();
  return folder === undefined ? undefined : findIn(folder, path, FOR_EVER);
}

/** A folder of files to serve. Each `path` is decoded, and has no base. */
export class StaticFiles {
  readonly built: BuiltFiles;
  #folder: string;

  constructor(folder: string) {
    this.#folder = folder;
    this.built = new BuiltFiles(folder);
    const shared = sharedFolder();
    if (shared !== undefined) {
      for (const path of this.built.hashed.filter((one) => existsSync(join(folder, one)))) {
        share(shared, path, () => readFileSync(join(folder, path)));
      }
    }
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
    if (!this.built.couldBeBundled(path)) {
      return undefined;
    }
    // A page of another build asks. If its code is gone, it must see its import fail.
    const shared = await findShared(path);
    return shared ? sendAsset(request, shared) : refusal(404);
  }

  find(path: string): Promise<Asset | undefined> {
    return findIn(this.#folder, path, this.built.isHashed(path) ? FOR_EVER : 'no-cache');
  }
}
