import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { root } from '../root.mjs';
import { codePage } from './code-page.mjs';
import { elementPage, elementsOf } from './element-page.mjs';
import { CODE_PAGES, ELEMENT_FOLDERS } from './entries.mjs';
import { indexPage } from './index-page.mjs';
import { filesPage, wrappersPage } from './other-pages.mjs';
import { Page } from './page.mjs';
import { isValue, readApi } from './read-api.mjs';

const NOTICE =
  '<!-- Written by scripts/reference/ from the doc comments and the guides. Do not edit. -->';

async function finish(path, markdown) {
  const filepath = join(root, path);
  const noticed = markdown.replace('\n\n', `\n\n${NOTICE}\n\n`);
  return format(noticed, { ...(await resolveConfig(filepath)), filepath });
}

/**
 * Makes the reference from the source, the guides and the built manifest. `texts` maps each page's
 * path to its Markdown, and `gaps` has a line for each thing that is not documented.
 */
export async function buildReference() {
  const manifest = JSON.parse(
    readFileSync(join(root, 'dist/types/described/custom-elements.json'), 'utf8'),
  );
  const folders = ELEMENT_FOLDERS.map((folder) => ({
    folder,
    entry: `sconce/elements/${folder}`,
    elements: elementsOf(manifest, folder),
  }));
  const api = await readApi([
    ...CODE_PAGES.flatMap(({ entries }) => entries),
    ...folders.map(({ entry }) => entry),
  ]);
  const exportsOf = (entry) =>
    api
      .get(entry)
      .map((reflection) => ({ entry, reflection, isDefault: reflection.name === 'sconce' }));
  const controlMembers = api
    .get('sconce/forms')
    .find(({ name }) => name === 'FormControlElement').children;

  const pages = [];
  const writers = new Map();
  function add(path, exports, write) {
    pages.push(new Page(`docs/${path}`, exports, pages));
    writers.set(pages.at(-1), write);
  }
  add('reference.md', [], () => indexPage(folders));
  for (const one of CODE_PAGES) {
    add(`reference/${one.file}`, one.entries.flatMap(exportsOf), (page) => codePage(page, one));
  }
  for (const one of folders) {
    const classes = api.get(one.entry).filter(isValue);
    const types = exportsOf(one.entry).filter(({ reflection }) => !isValue(reflection));
    add(`reference/elements/${one.folder}.md`, types, (page) =>
      elementPage(page, { ...one, classes, controlMembers }),
    );
  }
  add('reference/wrappers.md', [], (page) => wrappersPage(page, folders));
  add('reference/files.md', [], filesPage);

  const texts = new Map();
  for (const [page, write] of writers)
    texts.set(page.path, await finish(page.path, await write(page)));
  return { texts, gaps: [...new Set(pages.flatMap(({ gaps }) => gaps))].sort() };
}
