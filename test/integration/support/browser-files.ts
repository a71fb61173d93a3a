import * as fs from 'node:fs';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { writeFiles } from '../../support/command.js';
import { serveFolder, visit } from './static-site.js';

export const DIST = '/node_modules/sconce/dist/';

export function pageOf(imports: object, script: string, markup = '') {
  return `<!doctype html><script type="importmap">${JSON.stringify({ imports })}</script>
    <body>${markup}<script type="module">${script}</script>`;
}

/** Ways to use the browser files of a project. `suite` is called only once a test has begun. */
export function browserFilesIn(suite: () => { folder: string; browser: Browser }) {
  return {
    importsOf(build: string): Record<string, string> {
      const map = join(
        suite().folder,
        DIST,
        'browser',
        build === 'development' ? build : '',
        'import-map.json',
      );
      return JSON.parse(fs.readFileSync(map, 'utf8')).imports;
    },

    /** Serves the project's folder, and opens a page in it. */
    async open(page: string, options = {}) {
      const { folder, browser } = suite();
      writeFiles(folder, { 'page.html': page });
      return visit(browser, `${await serveFolder(folder, options)}page.html`);
    },

    /** Makes a folder that holds only these parts of dist/. */
    copyOf(name: string, ...parts: string[]) {
      const { folder } = suite();
      const copy = join(folder, name);
      for (const part of parts) {
        fs.cpSync(join(folder, DIST, part), join(copy, part), { recursive: true });
      }
      return copy;
    },
  };
}
