import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { isGenerated, readSamples, relativeLinks } from '../../scripts/manual/read-samples.mjs';
import { root } from '../../scripts/root.mjs';
import { llmsFiles } from './llms-files.mjs';
import { readContents } from './read-contents.mjs';
import { demoCards } from './read-demos.mjs';
import { readOutline } from './read-outline.mjs';
import { renderArticle } from './render-article.mjs';
import { renderCode } from './render-code.mjs';
import { liveSample, renderPage } from './render-page.mjs';
import { copyPathOf, linkedFile, pathOf } from './routes.mjs';
import { runnableSamples } from './runnable-samples.mjs';
import { writeLibrary } from './write-library.mjs';

const work = join(root, 'site/.sconce/manual');
const publicDir = join(work, 'public');
/** The guide or the reference of one ready-made element. */
const ELEMENT_PAGE = /^docs\/(?:reference\/)?elements\/(?!theme|accessibility)(\w+)\.md$/;
/** The home page runs the first sample of this page that has something to click. */
const HOME_SAMPLE_PAGE = 'docs/tutorial.md';

function write(folder, path, content) {
  fs.mkdirSync(dirname(join(folder, path)), { recursive: true });
  fs.writeFileSync(join(folder, path), content);
}

/** The code of a module that exports a view for each piece of HTML. */
function viewModule(views) {
  const exports = Object.entries(views).map(
    ([name, html]) =>
      `const ${name}Strings = Object.assign([${JSON.stringify(html)}], { raw: [] });\n` +
      `const ${name}View = () => html(${name}Strings);\nexport { ${name}View as ${name} };\n`,
  );
  return `import { html } from 'sconce';\n${exports.join('')}`;
}

function previewOf({ page }, pages) {
  const element = ELEMENT_PAGE.exec(page)?.[1];
  if (element === undefined) return undefined;
  const guide = `docs/elements/${element}.md`;
  const [first] = pages.find((other) => other.page === guide).runnable;
  if (first === undefined) throw new Error(`The first sample of ${guide} must run in a frame.`);
  return first;
}

function writePages(pages, samples, site) {
  const routes = pages.map((page) => {
    const { path, title, description } = page;
    const copied = isGenerated(page.page) ? samples : [];
    const content = renderPage(page, { base: site.base, preview: previewOf(page, pages), copied });
    const name = `${path.slice(1).replaceAll('/', '-')}.page.js`;
    write(work, name, viewModule({ default: renderArticle(page, content, site) }));
    return `{ ...${JSON.stringify({ path, title, description })}, load: () => import('./${name}') }`;
  });
  const contents = JSON.stringify(site.contents);
  write(
    work,
    'pages.js',
    `export const pages = [${routes}];\nexport const contents = ${contents};\n`,
  );
}

function writeHome(pages, demosUrl) {
  const { runnable } = pages.find(({ page }) => page === HOME_SAMPLE_PAGE);
  const sample = runnable.find((one) => one?.printed.some(({ code }) => code.includes('@click')));
  const blocks = sample.printed.map(({ code, language }) => renderCode(code.trimEnd(), language));
  const views = {
    Example: blocks.join('') + liveSample(sample, 'preview', 'showcase'),
    DemoCards: demoCards(demosUrl),
  };
  write(
    work,
    'home.js',
    `${viewModule(views)}export const demosUrl = ${JSON.stringify(demosUrl)};\n`,
  );
}

function writeSearchIndex(pages) {
  const sections = pages.flatMap(({ page, path, title: pageTitle, sections }) =>
    sections.map(({ id, depth, title, text, code, keywords }) => ({
      id: depth > 1 ? `${path}#${id}` : path,
      page: pageTitle,
      title,
      text,
      code,
      keywords,
      isReference: isGenerated(page) || page === 'docs/reference.md',
    })),
  );
  write(publicDir, 'sections.json', JSON.stringify(sections));
}

function copyLinkedFiles(pages) {
  const files = pages.flatMap(({ page, markdown }) =>
    relativeLinks(markdown).map((href) => linkedFile(page, href)),
  );
  for (const file of new Set(files)) {
    if (file && !file.endsWith('.md'))
      write(publicDir, copyPathOf(file), fs.readFileSync(join(root, file)));
  }
  write(publicDir, 'icon.svg', fs.readFileSync(join(root, 'demos/icon.svg')));
}

/** Writes the modules that the app imports, and the files that are served as they are. */
async function writeManual(base, demosUrl) {
  fs.rmSync(work, { recursive: true, force: true });
  const pages = readSamples(root).map((page) => ({
    ...page,
    ...readOutline(page.markdown),
    path: pathOf(page.page),
    runnable: runnableSamples(page),
  }));
  const samples = pages.flatMap(({ runnable }) => runnable).filter(Boolean);
  const site = { base, contents: readContents(pages) };
  writePages(pages, samples, site);
  writeHome(pages, demosUrl);
  writeSearchIndex(pages);
  copyLinkedFiles(pages);
  for (const [path, text] of llmsFiles(pages, site)) write(publicDir, path, text);
  for (const { id, blocks, program } of samples) {
    write(publicDir, `samples/${id}.json`, JSON.stringify({ blocks, program }));
  }
  await writeLibrary(
    samples.flatMap(({ program }) => program.packages),
    join(publicDir, 'library'),
  );
}

/** Makes the Markdown of this repository the modules `manual` and `manual/home`. */
export function manual({ demosUrl }) {
  return {
    name: 'manual',
    async config({ base, build }) {
      // The server's code is built second, from the same files.
      if (!build?.ssr) await writeManual(base, demosUrl);
      const alias = { 'manual/home': join(work, 'home.js'), manual: join(work, 'pages.js') };
      return { publicDir, resolve: { alias } };
    },
  };
}
