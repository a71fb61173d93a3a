import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { slashed } from '../../project/slashed.js';

const DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)/i;
const MAX_NAME_BYTES = 255;

function whyForbidden(name: string): string | undefined {
  const character = [...name].find((one) => one < ' ' || '<>:"|?*'.includes(one));
  if (character !== undefined) {
    return `Windows forbids ${JSON.stringify(character)} in a folder's name`;
  }
  if (/[. ]$/.test(name)) {
    return "Windows forbids a dot or a space at the end of a folder's name";
  }
  if (DEVICE.test(name)) {
    return `Windows keeps the name "${name}" for a device`;
  }
  if (Buffer.byteLength(name) > MAX_NAME_BYTES) {
    return `a folder's name can have at most ${MAX_NAME_BYTES} bytes`;
  }
}

/** Windows and macOS ignore case, and macOS also ignores how an accent is encoded. */
const folded = (path: string): string => path.normalize('NFD').toUpperCase().toLowerCase();

/** The files and folders of a static build. It must come out the same on every system, and survive a copy to any. */
export class PageNames {
  #taken = new Map<string, { path: string; isFile: boolean }>();

  /** `folder` holds what the bundler wrote and copied. */
  constructor(folder: string) {
    for (const name of readdirSync(folder, { recursive: true }).map(String)) {
      this.#take(`/${slashed(name)}`, statSync(join(folder, name)).isFile());
    }
    this.#take('/404.html', true);
  }

  hasFile(segments: readonly string[]): boolean {
    const path = `/${segments.join('/')}`;
    const taken = this.#taken.get(folded(path));
    return taken?.path === path && taken.isFile;
  }

  /** Takes the folders and the `index.html` of a page. Returns why not, if they cannot be had. */
  claim(segments: string[]): string | undefined {
    return this.claimFile([...segments, 'index.html']);
  }

  /** Takes a file and its folders. Returns why not, if they cannot be had. */
  claimFile(segments: string[]): string | undefined {
    let path = '';
    for (const [depth, name] of segments.entries()) {
      path += `/${name}`;
      const isFile = depth === segments.length - 1;
      const problem = whyForbidden(name) ?? this.#clashOf(path, isFile);
      if (problem !== undefined) {
        return problem;
      }
      this.#take(path, isFile);
    }
  }

  #take(path: string, isFile: boolean): void {
    this.#taken.set(folded(path), { path, isFile });
  }

  #clashOf(path: string, isFile: boolean): string | undefined {
    const taken = this.#taken.get(folded(path));
    if (taken !== undefined && taken.path !== path) {
      return taken.path.normalize() === path.normalize()
        ? `${path} is also written with its accents encoded in another way, and macOS has one name for both`
        : `${path} and ${taken.path} differ only in case, so Windows and macOS have one name for both`;
    }
    if (taken !== undefined && taken.isFile !== isFile) {
      return `${path} would be both a file and a folder`;
    }
  }
}
