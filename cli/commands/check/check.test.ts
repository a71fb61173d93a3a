import { describe, expect, it, onTestFinished } from 'vitest';
import { root } from '../../../scripts/root.mjs';
import {
  LIBRARY,
  PRELUDE,
  RIGHT,
  sourceOf,
  WARNED,
  WRONG,
} from '../../../test/fixtures/checker-cases.js';
import { editorReports } from '../../../test/support/checker.js';
import { edit, launch, writeFiles } from '../../../test/support/command.js';
import { projectFolder } from '../../../test/support/project-folder.js';

const SMALL =
  "import { html } from 'sconce';\nexport const é: number = '';\nhtml`\n  <p title='é' clas=\"a\"></p>\n`;\n";
const reportsOf = async (project, ...args) =>
  JSON.parse((await project.run('check', '--json', ...args)).output);

describe('sconce check', { timeout: 120_000 }, () => {
  it('raises no false alarm', async () => {
    const project = projectFolder({ ...LIBRARY, 'src/right.ts': sourceOf(RIGHT) });
    expect(await project.run('check')).toEqual({
      code: 0,
      output: expect.stringMatching(/^✓ No problems/),
    });
  });

  it.for([
    ['error', WRONG],
    ['warning', WARNED],
  ])('reports each %s once, at its place, with the way out', async ([severity, list]) => {
    const reports = await reportsOf(projectFolder({ ...LIBRARY, 'src/wrong.ts': sourceOf(list) }));
    const first = PRELUDE.split('\n').length;
    const expected = list
      .trim()
      .replaceAll('~', '`')
      .split('\n')
      .map((text, at) => [first + at, ...text.split(' → ')[1].split(' | ')]);
    const found = reports.map(({ line, column, length, source, code, message }) => {
      const part = expected[line - first]?.[3];
      return [
        line,
        source.slice(column - 1, column - 1 + length),
        code,
        `${message}$`.includes(part) ? part : message,
      ];
    });
    expect(found).toEqual(expected);
    expect(reports.filter((report) => report.severity !== severity)).toEqual([]);
  });

  it('prints the place and the line, with ordinary type errors, and exits with 1', async () => {
    expect(await projectFolder({ 'src/a.ts': SMALL }).run('check')).toEqual({
      code: 1,
      output: `src/a.ts:2:14: Type 'string' is not assignable to type 'number'. [TS2322]
  export const é: number = '';
               ^

src/a.ts:4:16: <p> has no attribute "clas". Did you mean "class"? [unknown-attribute]
  <p title='é' clas="a"></p>
               ^^^^

✗ 2 problems
`,
    });
  });

  it('gives the same reports whatever the encoding and the line ends, and only for the files that are named', async () => {
    const marked = `\ufeff${SMALL}`;
    const forms = {
      plain: SMALL,
      marked,
      windows: SMALL.replaceAll('\n', '\r\n'),
      little: Buffer.from(marked.replaceAll('\n', '\r\n'), 'utf16le'),
      big: Buffer.from(marked, 'utf16le').swap16(),
    };
    const project = projectFolder(
      Object.fromEntries(Object.entries(forms).map(([name, text]) => [`src/${name}.ts`, text])),
    );
    const [all, plain] = [await reportsOf(project), await reportsOf(project, 'src/plain.ts')];
    expect(plain).toHaveLength(2);
    for (const name in forms) {
      const file = `src/${name}.ts`;
      expect(all.filter((report) => report.file === file)).toEqual(
        plain.map((report) => ({ ...report, file })),
      );
    }
  });

  it('says so when it would check nothing', async () => {
    const project = projectFolder({
      'src/a.ts': '',
      'other/a.ts': '',
      'tsconfig.bad.json': '{ "compilerOptions": { "strit": 1 } }',
    });
    for (const [args, message] of [
      [['nowhere.ts'], 'no file or folder'],
      [['other'], 'part of the project'],
      [['package.json'], 'no TypeScript'],
      [['--project', 'tsconfig.bad.json'], 'tsconfig.bad.json:1:'],
    ])
      expect(await project.run('check', ...args)).toEqual({
        code: 1,
        output: expect.stringContaining(message),
      });
  });

  it('follows edits with --watch, also those of a component in another file', async () => {
    const project = projectFolder({ 'src/card.ts': PRELUDE });
    const run = project.start('check', '--watch', '--json');
    onTestFinished(() => (run.child.kill(), run.ended));
    const last = () =>
      expect.poll(() => JSON.parse(run.output.split('\n').at(-2)).map(({ code }) => code), {
        timeout: 40_000,
      });
    await last().toEqual([]);
    writeFiles(project.folder, {
      'src/use.ts': "import { html } from 'sconce'; html`<x-card shut></x-card>`;",
    });
    await last().toEqual(['unknown-attribute']);
    edit(project.folder, 'src/card.ts', 'open: prop', 'shut: prop');
    await last().toEqual([]);
  });

  it('gives an editor the same reports, through tsserver', async () => {
    const hiding = 'export class Row extends Card { remove() {} }';
    const source = sourceOf(WRONG + WARNED.trimStart()) + hiding;
    const project = projectFolder({ ...LIBRARY, 'src/wrong.ts': source });
    const answer = await editorReports(project.folder, 'src/wrong.ts');
    expect(
      answer.map(({ start, category, text }) => [start.line, start.offset, category, text]),
    ).toEqual(
      (await reportsOf(project)).map(({ line, column, severity, message, code }) => [
        line,
        column,
        severity,
        `${message} [${code}]`,
      ]),
    );
  });

  it('finds nothing wrong in our own elements and demos', async () => {
    expect(
      (await launch(root, ['cli/bin.mjs', 'check', 'elements', 'demos', 'site']).ended).output,
    ).toMatch(/^✓ No problems/);
  });
});
