import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A build leaves this in its folder for browsers. It is hidden, and so is never served. */
export const FILE_LIST = '.sconce-files.json';

/** Each path is from the folder, with a slash at its start. */
export interface FileList {
  /** The files that are named after their content. */
  readonly hashed: string[];
  /** The folders that the bundler writes to, with a slash at the end. */
  readonly bundled: string[];
  /** The folders from `public/` that have an `index.html`. */
  readonly indexed: string[];
}

/** For a folder that has no list: Vite's form of name, with a hash that reads as neither a word nor a number. */
function looksHashed(path: string): boolean {
  const hash = /^\/assets\/.*-([\w-]{8})\.\w+$/.exec(path)?.[1] ?? '';
  return /[a-z]/.test(hash) && /[A-Z].*[A-Z]/.test(hash) && !/[a-z]{3}|^[A-Z]{3,}[-_]/.test(hash);
}

/** What is known of how the files in a folder were made. */
export class BuiltFiles {
  #hashed: Set<string> | undefined;
  #bundled: string[];
  #indexed: string[];

  constructor(folder: string) {
    const path = join(folder, FILE_LIST);
    const list = existsSync(path)
      ? (JSON.parse(readFileSync(path, 'utf8')) as FileList)
      : undefined;
    this.#hashed = list && new Set(list.hashed);
    this.#bundled = list?.bundled ?? (existsSync(join(folder, 'assets')) ? ['/assets/'] : []);
    this.#indexed = list?.indexed ?? [];
  }

  /** Empty for a folder that no build has made. */
  get hashed(): string[] {
    return [...(this.#hashed ?? [])];
  }

  isHashed(path: string): boolean {
    return this.#hashed?.has(path) ?? looksHashed(path);
  }

  /** Whether another build could have had a file here. A route such as `/assets/42` could not be one. */
  couldBeBundled(path: string): boolean {
    return this.#bundled.some((folder) =>
      folder === '/'
        ? /^\/[^/]+\.(m?js|css)$/.test(path)
        : path.startsWith(folder) && /\.\w+$/.test(path),
    );
  }

  isCopiedFolder(path: string): boolean {
    return this.#indexed.includes(path);
  }
}
