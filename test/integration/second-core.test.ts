import { join } from 'node:path';
import { build } from 'esbuild';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { launchChromium } from '../support/browser.js';
import { browserFilesIn, DIST, pageOf } from './support/browser-files.js';
import { installProject, SLOW } from './support/project.js';

const ENTRIES = ['tags', 'forms', 'router', 'hydrate'];
/** `sconce` is last, so that its `html` wins over the tag function. */
const SPECIFIERS = [...ENTRIES.map((name) => `sconce/${name}`), 'sconce'];

let folder: string;
let browser: Browser;
const { importsOf, open, copyOf } = browserFilesIn(() => ({ folder, browser }));

beforeAll(async () => {
  folder = await installProject('second-core');
  copyOf('again', 'sconce.min.js', 'browser');
  await build({
    stdin: {
      contents: `${SPECIFIERS.map((name) => `export * from '${name}';`).join('')} export { html } from 'sconce';`,
      resolveDir: folder,
    },
    outfile: join(folder, 'bundle.js'),
    bundle: true,
    minify: true,
    format: 'esm',
  });
  browser = await launchChromium();
}, SLOW);

afterAll(() => browser?.close());

describe('a second core', { timeout: 60_000 }, () => {
  const SIGNAL = /^A signal from a second copy of Sconce.*Load one copy.*\[foreign-signal]$/;
  const READ = /read a signal from a second copy of Sconce.*\[second-copy]$/;
  const RENDER = /renders a template or a binding from a second copy of Sconce.*\[second-copy]$/;

  /** `one` is the core that checks. `other` is a second copy, or the build that a bundler gets. */
  async function problemsOf(build: string, otherBuild: string, script: string) {
    const own = importsOf(build);
    const otherFiles =
      otherBuild === 'bundler'
        ? ['/bundle.js']
        : [...ENTRIES.map((name) => `/again/browser/${name}.min.js`), '/again/sconce.min.js'];
    const gather = (files: string[]) =>
      `Object.assign({}, ...await Promise.all(${JSON.stringify(files)}.map((file) => import(file))))`;
    const { page, problems } = await open(pageOf(own, ''));
    await page.evaluate(`(async () => {
      const one = ${gather(SPECIFIERS)};
      const other = ${gather(otherFiles)};
      const { html } = one;
      const show = (view) => one.mount(view, document.body);
      const place = (type) => (customElements.define('x-one', type), document.body.append(new type()));
      const count = other.signal(1);
      ${script};
      await one.settled();
    })().catch(reportError)`);
    // The console's messages arrive in order, so all are in once this one is.
    await page.evaluate("console.warn('end')");
    await expect.poll(() => problems.at(-1)).toBe('end');
    return problems.slice(0, -1).filter((text) => !text.startsWith('Multiple versions of Lit'));
  }

  const control = (body: string) =>
    `place(class extends other.FormControl({ props: { value: other.prop.number() } }) { render() { return ${body}; } })`;

  const CASES: [string, string, RegExp][] = [
    ['a signal between tags', 'show(html`<p>${count}</p>`)', SIGNAL],
    ['a signal in an attribute', 'show(html`<p title="a ${count}"></p>`)', SIGNAL],
    ['a signal in a property', 'show(html`<x-any .value=${count}></x-any>`)', SIGNAL],
    ['a signal in when', "show(one.when(count, () => 'a'))", SIGNAL],
    ['a signal in each', 'show(one.each(other.signalList([1]), (n) => n, (n) => n))', SIGNAL],
    ['a signal in classes', 'show(html`<p ${one.classes({ on: count })}></p>`)', SIGNAL],
    ['a signal in bind', 'one.bind(count)', /but got one from a second copy of Sconce/],
    ['a modifier', 'show(html`<input ${other.bind(count)}>`)', /modifier from a second copy/],
    [
      'a form control that renders a function',
      control('html`${() => this.value}`'),
      /^<x-one> renders/,
    ],
    ['a template', 'show(() => other.html`<p>${count}</p>`)', RENDER],
    ['a tag function', "show(() => other.p('a', one.signal(1)))", /second copy/],
    ['an outlet', "show(html`${other.outlet([other.route('*', () => 'a')])}`)", RENDER],
    ['hydrate', 'other.hydrate(() => html`${one.signal(1)}`, document.body)', RENDER],
  ];
  // The bundler's build has no room for its part in these.
  const CASES_OF_TWO: [string, string, RegExp][] = [
    ['a function that reads a signal', 'show(html`${() => count.get()}`)', READ],
    [
      'an effect that reads a computed',
      'one.effect(() => void other.computed(() => 1).get())',
      READ,
    ],
    ['a function that reads a map', 'const map = other.signalMap(); show(() => map.has(1))', READ],
    [
      'a function that reads a selector',
      'const is = other.selector(count); show(() => is(1))',
      READ,
    ],
    ['a second router', "one.currentUrl.get(); other.navigate('/next')", /uses its router/],
  ];

  it.each([...CASES, ...CASES_OF_TWO])(
    'is reported by the minified files: %s',
    async (_name, script, message) => {
      expect(await problemsOf('production', 'browser', script)).toContainEqual(
        expect.stringMatching(message),
      );
    },
  );

  it.each(CASES)("is reported if it is the bundler's build: %s", async (_name, script, message) => {
    expect(await problemsOf('production', 'bundler', script)).toContainEqual(
      expect.stringMatching(message),
    );
  });

  it("is reported if an import map mixes sconce.min.js with the bundlers' sconce/forms", async () => {
    const imports = {
      sconce: `${DIST}sconce.min.js`,
      'sconce/forms': `${DIST}production/forms.js`,
      'lit-html': '/node_modules/lit-html/lit-html.js',
      'lit-html/': '/node_modules/lit-html/',
      'alien-signals/system': '/node_modules/alien-signals/esm/system.mjs',
    };
    const script = `import { define, html, prop } from 'sconce'; import { FormControl } from 'sconce/forms';
      define('x-one', class extends FormControl({ props: { value: prop.number() } }) {
        render() { return html\`\${() => this.value}\`; }
      });`;
    const { problems } = await open(pageOf(imports, script, '<x-one></x-one>'));
    await expect.poll(() => problems).toEqual([expect.stringMatching(RENDER)]);
  });

  it('is reported once in development', async () => {
    const script = 'show(html`${count} ${count} ${() => count.get()} ${() => count.get()}`)';
    expect(await problemsOf('development', 'browser', script)).toEqual([
      expect.stringMatching(SIGNAL),
      expect.stringMatching(READ),
    ]);
  });

  it('is reported if only it has sconce/hydrate', async () => {
    const script = `import { Component, define } from 'sconce'; import '/again/browser/hydrate.min.js';
      define('x-one', class extends Component({}) { render() {} });`;
    const { problems } = await open(
      pageOf(importsOf('production'), script, '<x-one sconce-ssr></x-one>'),
    );
    await expect
      .poll(() => problems, { timeout: 20_000 })
      .toEqual([expect.stringMatching(/second copy.*\[not-hydrated]/)]);
  });

  it('is not reported while the two meet only through the DOM', async () => {
    const script = `${control('other.html`${() => this.value} ${count}`')};
      const stars = one.signal(1);
      const row = () => html\`<x-one .value=\${stars} \${one.bind(stars)} \${one.properties({ name: 'a' })}></x-one>\`;
      show(html\`<form>\${one.each([1, 2], (n) => n, row)} \${one.when(stars, row)} \${() => one.untrack(() => count.get())}</form>\`);
      one.effect(() => document.body.append(Object.assign(document.createElement('x-one'), { value: stars.get() })));
      stars.set(2);
      count.set(count.get() + 1);
      await one.settled();
      document.forms[0].reset()`;
    expect(await problemsOf('production', 'browser', script)).toEqual([]);
  });
});
