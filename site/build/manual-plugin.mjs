import * as fs from 'node:fs';
import { extname, join } from 'node:path';
import { readSamples } from '../../scripts/manual/read-samples.mjs';
import { root } from '../../scripts/root.mjs';
import { pathOf, renderPage } from './render-page.mjs';
import { writeSamplePages } from './sample-pages.mjs';

const work = join(root, 'site/.sconce/manual');
const publicDir = join(work, 'public');

/** The README's table of pages is the navigation. */
function contentsOf(readme) {
  const rows = readme
    .split('## Manual')[1]
    .split('\n')
    .filter((line) => line.startsWith('|') && line.includes(']('));
  return rows.map((row) => ({
    title: row.split('|')[1].trim(),
    links: [...row.matchAll(/\[(.+?)]\((.+?)\)/g)].map(([, text, file]) => ({
      text: text.replaceAll('`', ''),
      path: pathOf(file),
    })),
  }));
}

/** Writes a module for each page, `pages.js` that lists them, and the files that are served as they are. */
async function writeManual(base) {
  fs.rmSync(work, { recursive: true, force: true });
  const pages = readSamples(root);
  const frames = await writeSamplePages(pages, join(work, 'samples'), join(publicDir, 'samples'));
  const found = [];
  const entries = pages.map(({ page, markdown }) => {
    const { html, sections, files } = renderPage(page, markdown, base, frames.get(page));
    const [path, { title }] = [pathOf(page), sections[0]];
    const name = `${path.slice(1).replaceAll('/', '-') || 'home'}.page.js`;
    const code = `import { html } from 'sconce';\nconst strings = Object.assign([${JSON.stringify(html)}], { raw: [] });\nexport default () => html(strings);\n`;
    fs.writeFileSync(join(work, name), code);
    files.forEach((file) =>
      fs.cpSync(join(root, file), join(publicDir, 'files', extname(file) ? file : `${file}.txt`)),
    );
    found.push(
      ...sections.map(({ id, ...section }) => ({
        ...section,
        id: id ? `${path}#${id}` : path,
        page: title,
      })),
    );
    return `{ path: ${JSON.stringify(path)}, title: ${JSON.stringify(title)}, load: () => import('./${name}') }`;
  });
  const contents = JSON.stringify(contentsOf(pages[0].markdown));
  fs.writeFileSync(
    join(work, 'pages.js'),
    `export const pages = [${entries}];\nexport const contents = ${contents};\n`,
  );
  fs.writeFileSync(join(publicDir, 'sections.json'), JSON.stringify(found));
  fs.copyFileSync(join(root, 'demos/icon.svg'), join(publicDir, 'icon.svg'));
}

/** Makes the Markdown of this repository the module `manual`. */
export function manual() {
  return {
    name: 'manual',
    async config({ base, build }) {
      // The server's code is built second, from the same files.
      if (!build?.ssr) await writeManual(base);
      return { publicDir, resolve: { alias: { manual: join(work, 'pages.js') } } };
    },
  };
}
