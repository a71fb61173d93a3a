/** A package's files, given the path of the tarball of each other package. */
type Files = (tarballOf: (name: string) => string) => Record<string, string>;

const json = (fields: object) => JSON.stringify({ version: '1.0.0', ...fields });
const ELEMENTS = { type: 'module', peerDependencies: { sconce: '*' } };

/** Node cannot see these names without running the file, as with lodash. */
const shout = (version: number) => () => ({
  'package.json': json({ name: 'shout', version: `${version}.0.0` }),
  'index.js': `for (const name of ['shout']) module.exports[name] = (text) => text.toUpperCase() + require('./mark');`,
  'mark.js': `module.exports = '${version}';`,
});

/** By the name of each one's tarball. Each comes after those that it depends on. */
export const PACKAGES: Record<string, Files> = {
  'shout-1.0.0': shout(1),
  'shout-2.0.0': shout(2),
  'whisper-1.0.0': () => ({
    'package.json': json({ name: 'whisper' }),
    'text/lower.js': 'module.exports = (text) => text.toLowerCase();',
    'echo.cjs': "Object.assign(exports, { echo: (text) => text + ' ' + text });",
  }),
  // A module that is no element package, between one and CommonJS.
  'soft-text-1.0.0': (tarballOf) => ({
    'package.json': json({
      name: 'soft-text',
      type: 'module',
      main: 'index.js',
      dependencies: { whisper: tarballOf('whisper-1.0.0') },
    }),
    'index.js': "export { default as lower } from 'whisper/text/lower.js';",
  }),
  'lamp-parts-1.0.0': (tarballOf) => ({
    'package.json': json({
      name: 'lamp-parts',
      main: 'index.js',
      ...ELEMENTS,
      dependencies: { 'soft-text': tarballOf('soft-text-1.0.0') },
    }),
    'index.js': "export { Component as Base } from 'sconce'; export { lower } from 'soft-text';",
  }),
  'lamp-kit-1.0.0': (tarballOf) => ({
    'package.json': json({
      name: 'lamp-kit',
      exports: { '.': './index.js', './lazy': './lazy.js' },
      ...ELEMENTS,
      dependencies: {
        'lamp-parts': tarballOf('lamp-parts-1.0.0'),
        shout: tarballOf('shout-1.0.0'),
        whisper: tarballOf('whisper-1.0.0'),
      },
    }),
    'index.js': `import { Base, lower } from 'lamp-parts';
      import { define, html, signal } from 'sconce';
      import whole, {
        shout,
      } from 'shout';
      import * as all from 'shout';
      export { shout as passedOn } from 'shout';
      export { Base };
      define('kit-lamp', class extends Base() {
        #text = signal('Off');
        render() {
          const shown = () => [shout, whole.shout, all.shout, lower].map((each) => each(this.#text.get())).join(' ');
          return html\`<button @click=\${() => this.#text.set('On')}>\${shown}</button>\`;
        }
      });`,
    'lazy.js': `export const echo = async (text) => (await import('whisper/echo.cjs')).echo(text);`,
  }),
};

/** An app that uses `lamp-kit`. With `hasOwnShout`, it also uses another version of that package's dependency. */
export const appFiles = (hasOwnShout: boolean) => ({
  'index.html': '<!doctype html><link rel="icon" href="data:,"><body><!--app--></body>',
  'src/app.ts': `import { Base, passedOn } from 'lamp-kit';
    import { Component, html, resource, signal } from 'sconce';
    ${hasOwnShout ? "import own from 'shout';" : "const own = { shout: () => 'APP2' };"}
    const echo = async (text: string) => (await import('lamp-kit/lazy')).echo(text);
    export default () => {
      const served = resource(() => echo('served'));
      const clicked = signal('Load');
      return html\`<p>\${[Base === Component ? 'one Sconce' : 'two', own.shout('app'), passedOn('kit')].join(', ')}</p>
        <kit-lamp></kit-lamp><i>\${served}</i>
        <button @click=\${async () => clicked.set(await echo('clicked'))}>\${clicked}</button>\`;
    };`,
});
