import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { root } from '../../scripts/root.mjs';

/** These need a server, or the page's own address. */
const CANNOT_RUN = /sconce\/(router|hydrate|server|data|live)/;

const pageOf = (name, markup) => `<!doctype html>
<html lang="en">
<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>Sample · Sconce</title><link rel="icon" href="../icon.svg">
<style>:root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif } body { margin: 1rem } body > samp { display: block; opacity: 0.8 }</style>
<script>console.log = (...values) => document.body.append(Object.assign(document.createElement('samp'), { textContent: values.join(' ') }))</script>
<script type="module" src="${name}.js"></script>
<body>${markup}</body>
</html>`;

/**
 * Writes a page for each sample that runs in a browser, since each defines tags and fills a body as
 * if it were alone. Returns, by Markdown file, the address of each of its samples' pages, or `undefined`.
 */
export async function writeSamplePages(pages, sources, outdir) {
  const entryPoints = {};
  const frames = new Map();
  fs.mkdirSync(outdir, { recursive: true });
  for (const { page, samples } of pages) {
    const addresses = samples.map(({ line, script, markup, files, inNode }) => {
      if (inNode || CANNOT_RUN.test(script)) return undefined;
      const name = `${page
        .replace(/^docs\/|\.md$/g, '')
        .replace(/\W/g, '-')
        .toLowerCase()}-${line}`;
      for (const [file, code] of Object.entries({ ...files, 'main.ts': script })) {
        fs.mkdirSync(dirname(join(sources, name, file)), { recursive: true });
        fs.writeFileSync(join(sources, name, file), code);
      }
      entryPoints[name] = join(sources, name, 'main.ts');
      fs.writeFileSync(join(outdir, `${name}.html`), pageOf(name, markup));
      return `samples/${name}.html`;
    });
    frames.set(page, addresses);
  }
  // The samples sit inside this package, whose manifest says that no file has side effects.
  await build({
    entryPoints,
    outdir,
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    ignoreAnnotations: true,
    tsconfigRaw: {},
  });
  for (const name of ['sconce.min.js', 'elements.min.js'])
    fs.copyFileSync(join(root, 'dist', name), join(outdir, name));
  fs.copyFileSync(join(root, 'elements/theme.css'), join(outdir, 'theme.css'));
  return frames;
}
