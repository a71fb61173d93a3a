import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { root } from '../../../scripts/root.mjs';
import { placesOf, referencesTo, tsconfig, watchPlaces } from '../../../test/support/checker.js';
import { launch, writeFiles } from '../../../test/support/command.js';
import { projectFolder } from '../../../test/support/project-folder.js';

const WRONG = "import { html } from 'sconce';\nhtml`<p clas></p>`;\nexport const n: number = '';\n";
const faultsOf = (file) => [`${file}:2 unknown-attribute`, `${file}:3 TS2322`];
const solution = (...paths) => JSON.stringify({ files: [], references: referencesTo(...paths) });
const composite = (fields = {}) => tsconfig({ options: { composite: true }, ...fields });

const VITE_APP = {
  'tsconfig.json': solution('./tsconfig.app.json', './tsconfig.node.json'),
  'tsconfig.app.json': tsconfig({ options: { noEmit: true }, include: ['src'] }),
  'tsconfig.node.json': tsconfig({
    options: { noEmit: true, lib: ['ES2023'] },
    include: ['vite.config.ts'],
  }),
  'vite.config.ts': 'export default {};',
  'src/main.ts': 'export const { title } = document;',
};

describe('sconce check, with references', { timeout: 120_000 }, () => {
  it("checks each project of create-vite's layout with its own options", async () => {
    const project = projectFolder(VITE_APP);
    expect(await project.run('check')).toEqual({
      code: 0,
      output: expect.stringMatching(/^✓ No problems in types or templates, in 2 files/),
    });
    writeFiles(project.folder, { 'src/a.ts': WRONG, 'vite.config.ts': VITE_APP['src/main.ts'] });
    expect(await placesOf(project)).toEqual([...faultsOf('src/a.ts'), 'vite.config.ts:1 TS2584']);
  });

  it('checks a named file with the options of the nearest project', async () => {
    const project = projectFolder({
      ...VITE_APP,
      'tsconfig.json': solution('./tsconfig.node.json', './tsconfig.app.json'),
      'src/a.ts': WRONG,
      'src/.left-out/b.ts': `${WRONG}document.title = '';`,
    });
    expect(await placesOf(project, 'src/.left-out/b.ts')).toEqual(faultsOf('src/.left-out/b.ts'));
    expect(await placesOf(project, 'src')).toEqual(faultsOf('src/a.ts'));
  });

  it('follows nested references to folders and files, none of them built', async () => {
    const project = projectFolder({
      'tsconfig.json': tsconfig({ files: [], include: ['src'], references: referencesTo('group') }),
      'src/main.ts': `${WRONG}import { n as m } from '../group/a/a.js'; m.length;`,
      'group/tsconfig.json': solution('./a/', '../b/tsconfig.lib.json').replace(
        '{',
        '{ "compilerOptions": { "composite": true },',
      ),
      'group/a/tsconfig.json': composite(),
      'group/a/a.ts': WRONG,
      'b/tsconfig.lib.json': composite(),
      'b/b.ts': WRONG,
    });
    expect(await placesOf(project)).toEqual([
      ...faultsOf('src/main.ts'),
      'src/main.ts:4 TS2339',
      ...faultsOf('group/a/a.ts'),
      ...faultsOf('b/b.ts'),
    ]);
    expect(await placesOf(project, '--project', 'group/a')).toEqual(faultsOf('group/a/a.ts'));
  });

  it.for([
    ['that know nothing of each other', [], []],
    ['of which one refers to the other', ['./b.json'], []],
    ['that refer to each other', ['./b.json'], ['./a.json']],
  ])('reports a file once, in two projects %s', async ([, fromA, fromB]) => {
    const project = projectFolder({
      'tsconfig.json': solution('./a.json', './b.json', './a.json'),
      'a.json': composite({ files: ['shared.ts', 'a.ts'], references: referencesTo(...fromA) }),
      'b.json': composite({ files: ['shared.ts', 'b.ts'], references: referencesTo(...fromB) }),
      'shared.ts': WRONG,
      'a.ts': WRONG,
      'b.ts': WRONG,
    });
    expect((await placesOf(project)).sort()).toEqual(
      ['a.ts', 'b.ts', 'shared.ts'].flatMap(faultsOf),
    );
  });

  it('reports a reference that is missing or broken, and checks the others', async () => {
    const project = projectFolder({
      ...VITE_APP,
      'tsconfig.json': solution('./gone', './tsconfig.app.json', './tsconfig.node.json'),
      'tsconfig.node.json': '{ "include": ["nowhere"] }',
      'src/main.ts': WRONG,
    });
    expect(await placesOf(project)).toEqual([
      'tsconfig.json:1 TS6053',
      ...faultsOf('src/main.ts'),
      'tsconfig.node.json:1 TS18003',
    ]);
  });

  it('follows new files and new references with --watch', async () => {
    const project = projectFolder({
      ...VITE_APP,
      'more/tsconfig.json': tsconfig(),
      'more/b.ts': WRONG,
    });
    const last = watchPlaces(project);
    await last().toEqual([]);
    writeFiles(project.folder, { 'src/deep/a.ts': WRONG });
    await last().toEqual(faultsOf('src/deep/a.ts'));
    writeFiles(project.folder, { 'tsconfig.json': solution('./more') });
    await last().toEqual(faultsOf('more/b.ts'));
    writeFiles(project.folder, { 'more/b.ts': '' });
    await last().toEqual([]);
  });
});

describe('sconce check, when it would check nothing', { timeout: 120_000 }, () => {
  it.for([
    ['an empty list of references', { 'tsconfig.json': solution() }, 'in tsconfig.json.'],
    [
      'references that lead only to each other',
      { 'tsconfig.json': solution('./a.json'), 'a.json': solution('.') },
      'in tsconfig.json, a.json.',
    ],
    [
      'JavaScript that is left out, beside a declaration file',
      { 'src/env.d.ts': '', 'src/main.js': 'export {};' },
      '"allowJs"',
    ],
  ])('fails for %s, and says where it looked', async ([, files, advice]) => {
    const { code, output } = await projectFolder(files).run('check');
    expect(output).toContain('Nothing was checked');
    expect(output).toContain(advice);
    expect(code).toBe(1);
  });

  it('fails for a named declaration file that the compiler skips', async () => {
    const project = projectFolder({ 'src/a.ts': '', 'src/env.d.ts': 'declare const a: Gone;' });
    expect(await placesOf(project, 'src/env.d.ts')).toEqual(['tsconfig.json:1 not-checked']);
  });

  it('fails in a package that the tsconfig.json above it leaves out', async () => {
    const { folder } = projectFolder({
      'src/a.ts': '',
      'app/package.json': '{}',
      'app/a.ts': WRONG,
    });
    expect(await launch(join(folder, 'app'), [join(root, 'cli/bin.mjs'), 'check']).ended).toEqual({
      code: 1,
      output: expect.stringMatching(/Nothing was checked in .*\/app: /),
    });
  });

  it('warns of a package.json that it cannot read, for which sconce manifest stops', async () => {
    const project = projectFolder({ 'package.json': '{ "type": "module", }', 'src/a.ts': '' });
    expect(await placesOf(project)).toEqual(['package.json:1 not-checked']);
    expect(await project.run('manifest')).toEqual({
      code: 1,
      output: expect.stringContaining('package.json is not valid'),
    });
  });

  it('checks types in spite of noCheck', async () => {
    const project = projectFolder({
      'tsconfig.json': tsconfig({ options: { noCheck: true } }),
      'a.ts': WRONG,
    });
    expect(await placesOf(project)).toEqual(faultsOf('a.ts'));
  });

  it("fails for a script whose templates it cannot see, for want of Sconce's types", async () => {
    const project = projectFolder({
      'tsconfig.json': tsconfig({ options: { allowJs: true } }),
      'a.js': "import { html } from 'sconce';\nhtml`<p clas></p>`;",
      'b.ts': "import { html } from 'sconce';\nhtml`<p clas></p>`;",
    });
    rmSync(join(project.folder, 'node_modules/sconce'));
    expect(await placesOf(project)).toEqual(['a.js:1 not-checked', 'b.ts:1 TS2307']);
  });
});
