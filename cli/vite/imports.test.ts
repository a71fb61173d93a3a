import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { appProject } from '../../test/support/app-project.js';

const SLOW = { timeout: 120_000 };
const textAt = async (path, server) => (await fetch(new URL(path, server))).text();

const appLoading = (path, files) =>
  appProject({
    'src/app.ts': `import { lazy, outlet, route } from 'sconce/router';
      // Neither é nor 🕯 may shift what follows.
      const sample: string = 'é🕯 import(\`./nowhere/\${name}.js\`)';
      export default () => [sample, outlet(['a', 'b'].map((name) => route('/' + name, lazy(() => import(\`${path}\`)))))];`,
    ...Object.fromEntries(files.map((name) => [`src/${name}`, `export default () => '${name}';`])),
  });

describe('a computed import', SLOW, () => {
  it.each([
    ['./pages/${name}.js', ['pages/a.ts', 'pages/b.ts']],
    ['./pages/${name}/view.mjs', ['pages/a/view.mts', 'pages/b/view.mts']],
    ['./pages/${name}.js', ['pages/a.js', 'pages/b.js']],
  ])('of %s finds %j', async (path, files) => {
    const { build, serve } = appLoading(path, files);
    expect(await build()).not.toContain('src/app.ts imports');
    for (const url of [await serve('start'), await serve('dev')]) {
      expect(await textAt('a', url)).toContain(files[0]);
      expect(await textAt('b', url)).toContain(files[1]);
    }
  });

  it.each([
    [[], /which matches no file/],
    [['pages/a.js', 'pages/b.ts'], /which cannot reach .*b\.ts/],
  ])('is warned of among the files %j', async (files, message) => {
    expect(await appLoading('./pages/${name}.js', files).build()).toMatch(message);
  });
});

it('takes each form of a default import of CSS for styles, but not a string', SLOW, async () => {
  const { build, serve } = appProject({
    ...Object.fromEntries([1, 2, 3, 4].map((n) => [`src/${n}.css`, `p { order: ${n} }`])),
    'src/app.ts': `/* The look. */ import a from './1.css';
      import { Component, define, html } from 'sconce'; import b from './2.css'; import c from './3.css';
      import { default as d } from './4.css';
      const sample = "x(); import e from './5.css';";
      define('x-card', class extends Component({ styles: [a, b, c, d] }) {
        render() { return 'Card'; }
      });
      export default () => html\`<x-card></x-card>\${sample}\`;`,
  });
  await build();
  for (const url of [await serve('start'), await serve('dev')]) {
    const page = await textAt('/', url);
    expect(page.match(/(?<=order: ?)\d/g)).toEqual(['1', '2', '3', '4']);
    expect(page).toMatch(/import e from ('|&#39;)\.\/5\.css/);
  }
});

it("writes source maps that lead from dist/ to the app's files", SLOW, async () => {
  const { build, folder } = appProject({ 'src/app.ts': 'export default () => "Hello";' });
  await build();
  const { sources } = JSON.parse(readFileSync(join(folder, 'dist/server/bundle.js.map'), 'utf8'));
  expect(sources.map((path) => resolve(folder, 'dist/server', path))).toContain(
    join(folder, 'src/app.ts'),
  );
});
