import * as fs from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { build as viteBuild } from 'vite';
import { describe, expect, it } from 'vitest';
import { root } from '../../../../scripts/root.mjs';
import { writeFiles } from '../../../../test/support/command.js';
import { projectFolder } from '../../../../test/support/project-folder.js';

const IMPORTS = "import { Component, define, event, html, prop } from 'sconce';";
const body = (text: string, options = '') =>
  `extends Component(${options}) { render() { return html\`${text}\`; } }`;
const element = (name: string, tag: string) =>
  `${IMPORTS} export class ${name} ${body(`inside ${tag}`)} define('${tag}', ${name});`;

/** Each way to name, export and define a class. */
const AWKWARD = {
  'src/menu/item.ts': element('Item', 'menu-item'),
  'src/list/item.ts': element('Item', 'list-item'),
  'src/taken.ts': element('ListItem', 'x-taken'),
  'src/wrap.ts': element('wrap', 'x-wrap'),
  'src/event.ts': element('CustomEvent', 'x-event'),
  'src/dotted.ts': element('Dotted', 'x-a.b'),
  'src/hidden.ts': `${IMPORTS}
    class Hidden ${body('inside x-hidden', "{ props: { level: prop.number({ required: true }) }, events: { 'level-up': event<number>() } }")}
    define('x-hidden', Hidden);`,
  'src/default.ts': `${IMPORTS} export default class ${body('inside x-default')}`,
  'src/renamed.ts': `${IMPORTS}
    /** @deprecated Use another. */
    class Inner ${body('inside x-renamed')}
    export { Inner as delete };`,
  'src/lazy.ts': `${IMPORTS} export default class Lazy ${body('inside x-lazy')}`,
  'src/define.ts': `${IMPORTS}
    import Default from './default.js';
    import { delete as Renamed } from './renamed.js';
    define('x-default', Default);
    define('x-renamed', Renamed);
    define('x-lazy', () => import('./lazy.js'));`,
};

const TAG_OF = {
  CustomEvent: 'x-event',
  Dotted: 'x-a.b',
  Hidden: 'x-hidden',
  Inner: 'x-renamed',
  Lazy: 'x-lazy',
  ListItem: 'x-taken',
  ListItem2: 'list-item',
  MenuItem: 'menu-item',
  XDefault: 'x-default',
  XWrap: 'x-wrap',
};

/** Bundles `contents`, and leaves out the frameworks and Sconce. */
async function bundle(folder: string, contents: string) {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: folder },
    external: ['sconce', '@angular/*'],
    bundle: true,
    format: 'esm',
    metafile: true,
    write: false,
    logLevel: 'silent',
  });
  return { code: outputFiles[0].text, exports: Object.values(metafile.outputs)[0].exports };
}

describe('the wrappers that sconce manifest writes', { timeout: 120_000 }, () => {
  it('give each element a name of its own, and import the module that defines it', async () => {
    const project = projectFolder(AWKWARD);
    expect(await project.run('manifest')).toMatchObject({ code: 0 });
    for (const framework of ['react', 'angular']) {
      const from = `'./types/wrappers/${framework}.js'`;
      const all = await bundle(project.folder, `export * from ${from};`);
      expect(all.exports.toSorted()).toEqual(Object.keys(TAG_OF));
      for (const [name, tag] of Object.entries(TAG_OF)) {
        const { code } = await bundle(project.folder, `export { ${name} } from ${from};`);
        expect(code).toMatch(new RegExp(`(wrap\\d*\\(|selector: )"${tag}"`));
        expect(code).toMatch(new RegExp(`define\\d*\\("${tag}"`));
      }
    }
  });

  it("have React's types, with required props, also for a class that is not exported", async () => {
    const project = projectFolder({
      ...AWKWARD,
      'src/use.ts': `import { createElement } from 'react';
        import { CustomEvent, Hidden, Inner, XDefault } from '../types/wrappers/react.js';
        export const right = [CustomEvent, Inner, XDefault].map((each) => each.displayName);
        createElement(Hidden, { level: 1, onLevelUp: (event) => event.detail.toFixed() });
        createElement(Hidden, { level: 'high' });
        createElement(Hidden, {});`,
    });
    fs.symlinkSync(
      join(root, 'node_modules/@types'),
      join(project.folder, 'node_modules/@types'),
      'junction',
    );
    await project.run('manifest');
    const findings = JSON.parse((await project.run('check', '--json')).output);
    expect(findings.map(({ line }) => line)).toEqual([5, 6]);
    expect(project.read('types/wrappers/react/x-renamed.d.ts')).toContain(
      '@deprecated Use another.',
    );
  });

  it('keep text from a description or a name as text', async () => {
    const project = projectFolder({
      'src/odd.ts': `${IMPORTS}
        export class Odd ${body('', `{ props: { 'a"b': prop.string(), 'a-b': prop.string(), a_b: prop.string() }, events: { '*/ oops("': event() } }`)}
        define('x-odd', Odd);`,
    });
    await project.run('manifest');
    const { code } = await bundle(project.folder, "export * from './types/wrappers/angular.js';");
    expect(code).toContain(`eventsOf('*/ oops("')`);
    expect(code.match(/set a_bInput\d?\(/g)).toEqual([
      'set a_bInput(',
      'set a_bInput2(',
      'set a_bInput3(',
    ]);
  });

  it.for(['react', 'angular'])(
    'let a bundle for %s leave out the other elements',
    async (framework) => {
      const project = projectFolder({
        'src/one.ts': element('One', 'x-one'),
        'src/two.ts': element('Two', 'x-two'),
        'app.js': `export { One } from './types/wrappers/${framework}.js';`,
      });
      await project.run('manifest');
      const [{ output }] = (await viteBuild({
        root: project.folder,
        configFile: false,
        logLevel: 'silent',
        build: {
          write: false,
          lib: { entry: 'app.js', formats: ['es'], fileName: 'app' },
          rollupOptions: { external: [/^sconce/, /^@angular/] },
        },
      })) as any;
      for (const { code } of [output[0], await bundle(project.folder, project.read('app.js'))]) {
        expect(code.match(/inside x-\w+/g)).toEqual(['inside x-one']);
      }
    },
  );

  it("remove those of an element that is gone, and no file of the user's", async () => {
    const project = projectFolder({
      'src/one.ts': element('One', 'x-one'),
      'types/wrappers/react/mine.js': '',
    });
    await project.run('manifest');
    writeFiles(project.folder, { 'src/one.ts': element('One', 'x-first') });
    await project.run('manifest');
    expect(fs.readdirSync(join(project.folder, 'types/wrappers/react'))).toEqual([
      'mine.js',
      'package.json',
      'x-first.d.ts',
      'x-first.js',
    ]);
    writeFiles(project.folder, { 'types/wrappers/react/package.json': '{ "name": "mine" }' });
    expect(await project.run('manifest')).toEqual({
      code: 1,
      output: expect.stringContaining('package.json was not made by this command'),
    });
  });

  it('warn if the build has put the modules that they import into one file', async () => {
    const compilerOptions = { noEmit: false, rootDir: 'src', outDir: 'dist' };
    const project = projectFolder({
      'src/one.ts': element('One', 'x-one'),
      'tsconfig.build.json': JSON.stringify({ extends: './tsconfig.json', compilerOptions }),
      'dist/index.js': '',
    });
    const output = async () =>
      (await project.run('manifest', '--project', 'tsconfig.build.json')).output;
    expect(await output()).toContain('import dist/one.js, which the build has not written');
    writeFiles(project.folder, { 'dist/one.js': '' });
    expect(await output()).toMatch(/^\S+ Described 1 element[^\n]*\n$/);
  });
});
