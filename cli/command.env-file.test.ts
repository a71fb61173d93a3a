import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { settingsProject } from '../test/support/settings-project.js';

/** It prints the variables that are named on its command line. It needs no Vite, and so is quick. */
const SHOW = 'console.log(JSON.stringify(process.argv.slice(2).map((name) => process.env[name])))';

async function valuesOf(file, names: string[], env = {}) {
  const project = settingsProject({ 'show.cjs': SHOW });
  typeof file === 'function' ? file(join(project.folder, '.env')) : project.write({ '.env': file });
  const { code, output, stdout } = await project.run(['run', 'show.cjs', ...names], env);
  expect(code, output).toBe(0);
  return { values: JSON.parse(stdout), warnings: output.replace(stdout, '') };
}

const LINES = [
  ['FIRST=é 🕯', 'é 🕯'],
  ['export EXPORTED=1', '1'],
  ['  SPACED = two words  # a comment', 'two words'],
  [`DOUBLE="a#b 'c'\\nd" # "a comment"`, "a#b 'c'\nd"],
  ["SINGLE='a#b ${FIRST} \\n'", 'a#b ${FIRST} \\n'],
  ['DOLLAR=pa$$word$FIRST', 'pa$$word$FIRST'],
  [
    'KEY="-----BEGIN\n# kept\n\nINSIDE=1\n-----END" # the end',
    '-----BEGIN\n# kept\n\nINSIDE=1\n-----END',
  ],
  ['LATER="\nabc\n"', '\nabc\n'],
  ['ESCAPED="a \\"b\\"\nc"', 'a \\"b\\"\nc'],
  ['EMPTY=', ''],
  ['NOTHING= # a comment', ''],
  ['EQUALS=YQ==', 'YQ=='],
  ['JSON={"a":"b"}', '{"a":"b"}'],
  ['FOLDER=C:\\new\\data', 'C:\\new\\data'],
  ['LINK=redis://me:12#34@host/0', 'redis://me:12#34@host/0'],
  ["TWICE=1\n# It's a comment\n\nTWICE=2", '2'],
];
const TEXT = LINES.map(([line]) => line).join('\n');
const WINDOWS = `\uFEFF${TEXT.replaceAll('\n', '\r\n')}\r\n`;

describe('.env', { timeout: 180_000 }, () => {
  it.each([
    ['UTF-8', TEXT],
    ['UTF-8 with a byte-order mark and Windows line ends', WINDOWS],
    ['UTF-16, as PowerShell writes it', Buffer.from(WINDOWS, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(WINDOWS, 'utf16le').swap16()],
  ])('is read in %s', async (_form, file) => {
    const names = LINES.map(([line]) => /[A-Z]+/.exec(line)[0]);
    expect(await valuesOf(file, [...names, 'INSIDE'])).toEqual({
      values: [...LINES.map(([, value]) => value), null],
      warnings: '',
    });
  });

  it('gives way to the real environment, even to an empty variable', async () => {
    expect(
      await valuesOf('A=file\nB=fi#le\nC=file', ['A', 'B', 'C'], { A: 'real', B: '' }),
    ).toEqual({ values: ['real', '', 'file'], warnings: '' });
  });

  it('has each doubtful line named, without its value, and the other lines read', async () => {
    const text = [
      'A hunter2',
      '$env:B = "hunter2"',
      'C=hunter2#more',
      'D="hunter2',
      'E="fine"',
      'F=${hunter2}/path',
      'G=“hunter2”',
      'NODE_OPTIONS=--no-warnings',
      '',
    ].join('\n');
    const file = Buffer.concat([
      Buffer.from(text),
      Buffer.from('# é\nH=hunter2é\n', 'latin1'),
      // As `>>` appends in PowerShell.
      Buffer.from('I=hunter2\r\n', 'utf16le'),
    ]);
    const { values, warnings } = await valuesOf(file, [...'ABCEHI'], { NODE_OPTIONS: undefined });
    expect(values).toEqual([null, null, 'hunter2', 'fine', null, null]);
    expect(warnings.trim().split('\n')).toEqual(
      [
        /Line 1 of .env cannot be read/,
        /Line 2 of .env cannot be read/,
        /Line 3 .* # that starts a comment/,
        /Line 4 .* quote that is not closed/,
        /Line 6 .* does not expand/,
        /Line 7 .* curly quotes/,
        /Line 10 .* not UTF-8/,
        /Line 11 .* not UTF-8/,
        /NODE_OPTIONS in .env comes too late/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
    expect(warnings).not.toContain('hunter2');
  });

  it('is passed over if it is a folder, as a Python virtualenv is', async () => {
    expect(await valuesOf((path) => fs.mkdirSync(path), ['A'])).toEqual({
      values: [null],
      warnings: '',
    });
  });

  // Root may read any file, so permissions would show nothing.
  it.each([
    ['missing', /.env cannot be read: it is a link to a file that is missing/],
    ['.env', /.env cannot be read: ELOOP/],
  ])('is reported if it cannot be read, as a link to %s', async (target, message) => {
    expect((await valuesOf((path) => fs.symlinkSync(target, path), [])).warnings).toMatch(message);
  });

  it('may put a server in production, but not take it out', async () => {
    const modeBy = async (mode, env?) =>
      (await valuesOf(`NODE_ENV=${mode}`, ['NODE_ENV', 'SCONCE_COMMAND'], env)).values;
    expect(await modeBy('production')).toEqual(['production', 'run']);
    expect(await modeBy('development')).toEqual([null, 'run']);
    expect(await modeBy('production', { NODE_ENV: 'staging' })).toEqual(['staging', 'run']);
  });

  it('is read by every command but new, and leaves JSON output whole', async () => {
    const project = settingsProject({ '.env': 'PORT=eighty\nnonsense' });
    for (const command of ['dev', 'start']) {
      expect((await project.run([command])).output).toContain('PORT is a number');
    }
    for (const command of [['build'], ['manifest'], ['db', 'plan']]) {
      expect((await project.run(command)).output).toContain('Line 2 of .env');
    }
    const checked = await project.run(['check', '--json']);
    expect(checked.output).toContain('Line 2 of .env');
    expect(JSON.parse(checked.stdout)).toEqual([]);
    expect((await project.run(['new', 'fresh', '--no-install'])).output).not.toContain('.env');
    expect(project.read('fresh/.gitignore').split('\n')).toContain('.env');
  });
});
