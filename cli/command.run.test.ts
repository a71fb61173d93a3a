import * as fs from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { root } from '../scripts/root.mjs';
import { startCluster } from '../test/programs/postgres-cluster.mjs';
import { launch } from '../test/support/command.js';
import { copyEmptyData, hasPostgres } from '../test/support/databases.js';
import {
  inTime,
  NOTES_APP,
  settingsProject,
  textAt,
  UNSET,
} from '../test/support/settings-project.js';

const SLOW = { timeout: 180_000 };
const NOTE = "import { Note } from './src/notes.server.js';";
const run = (script: string | object, ...args: string[]) =>
  settingsProject(typeof script === 'string' ? { 'seed.ts': script } : script).run([
    'run',
    'seed.ts',
    ...args,
  ]);
let cluster;

beforeAll(async () => {
  cluster = hasPostgres ? await startCluster() : undefined;
});
afterAll(() => cluster?.remove());

async function notesProject(files, kind = 'the embedded database') {
  const project = settingsProject({ ...NOTES_APP, ...files });
  if (kind === 'PostgreSQL') {
    project.write({ '.env': `DATABASE_URL=${await cluster.createDatabase()}` });
  } else {
    await copyEmptyData(join(project.folder, '.sconce/data'));
  }
  return project;
}

describe('sconce run', SLOW, () => {
  it('gives the script its arguments as they were typed, and knows it for the main module', async () => {
    const words = ['--help', '-v', '007', '', 'a b', '--port=1', '--', '--no-x'];
    const script = `#!/usr/bin/env -S sconce run
      if (import.meta.main && import.meta.filename === process.argv[1]) console.log(JSON.stringify(process.argv.slice(2)));`;
    expect(await run(script, ...words)).toMatchObject({
      code: 0,
      output: `${JSON.stringify(words)}\n`,
    });
    expect((await run(script, '--', '-x')).output).toBe('["-x"]\n');
  });

  it("ends with the script's exit code", async () => {
    expect((await run('process.exit(3)')).code).toBe(3);
    expect((await run('setTimeout(() => (process.exitCode = 4))')).code).toBe(4);
    expect(await run('await new Promise(() => {})')).toMatchObject({
      code: 13,
      output: expect.stringContaining('nothing can resolve'),
    });
  });

  it.each([
    ['at once', 'throw new Error("No oil", { cause: "Empty" })', /No oil[^]*Caused by: 'Empty'/],
    [
      'in work that is not awaited',
      'void (async () => { await 0; throw new Error("No oil"); })()',
      /No oil/,
    ],
    ['in a timer', 'setTimeout(() => { throw new Error("No oil"); })', /No oil/],
    ['of syntax', 'const = 1', /Unexpected token/],
  ])('shows an error %s at its source line', async (_when, line, message) => {
    const { code, output } = await run(`interface Lamp {\n  watts: number;\n}\n${line};`);
    expect(output).toMatch(/seed.ts:4:\d+/);
    expect(output).toContain(line);
    expect(output).toMatch(message);
    expect(code).toBe(1);
  });

  it("finds .ts for .js, and aliases, also late, and ends despite a plugin's timer", async () => {
    const result = await run({
      '.env': 'WORD=oil',
      'vite.config.js': `export default {
        resolve: { alias: { '@': import.meta.dirname + '/src' } },
        plugins: [{ name: 'ticking', configureServer: () => void setInterval(() => {}, 1000) }],
      };`,
      'src/a.ts': 'export enum Kind { Lamp = "lamp" }',
      'src/b.ts': 'export default process.env.WORD as string;',
      'seed.ts': `import { Kind } from '@/a.js';
        setTimeout(async () => console.log(Kind.Lamp, (await import('./src/b.js')).default), 50);`,
    });
    expect(result).toMatchObject({ code: 0, output: 'lamp oil\n' });
  });

  it('says what is wrong with the file that it is given', async () => {
    const project = settingsProject({ 'seed.sql': '', 'broken.ts': "import './absent.js';" });
    for (const [args, message] of [
      [['absent.ts'], /There is no file .*absent.ts/],
      [['src'], /src is a folder/],
      [['seed.sql'], /seed.sql is not a script/],
      [['broken.ts'], /absent.js.*broken.ts/],
      [[], /missing required args/],
    ]) {
      expect(await project.run(['run', ...args])).toMatchObject({
        code: 1,
        output: expect.stringMatching(message),
      });
    }
  });

  it('refuses to run in a folder inside the app, which has no settings', async () => {
    const { folder } = settingsProject({ 'scripts/seed.ts': '' });
    const command = [join(root, 'cli/bin.mjs'), 'run', 'seed.ts'];
    expect(await launch(join(folder, 'scripts'), command).ended).toEqual({
      code: 1,
      output: expect.stringContaining(`Run this in ${folder},`),
    });
  });

  it('is ended by a signal, unless the script handles it', async () => {
    const project = settingsProject({
      'wait.ts': `const timer = setInterval(() => {}, 1000);
        process.on('SIGINT', () => (clearInterval(timer), setTimeout(() => console.log('Tidied'), 50)));
        console.log('Waiting');`,
    });
    for (const [signal, ending] of [
      ['SIGTERM', { code: null, output: 'Waiting\n' }],
      ['SIGINT', { code: 0, output: 'Waiting\nTidied\n' }],
    ]) {
      const script = project.start(['run', 'wait.ts']);
      onTestFinished(() => void script.child.kill('SIGKILL'));
      await inTime(() => script.output).toBe('Waiting\n');
      script.child.kill(signal);
      expect(await script.ended).toEqual(ending);
    }
  });

  it('does without Vite as far as Node can', async () => {
    const project = settingsProject({
      '.env': 'WORD=oil',
      'seed.js': 'console.log(process.env.WORD, process.argv[2]);',
      'word.ts': 'export const word: string = process.env.WORD!;',
      'seed.ts': "import { word } from './word.js'; console.log(word);",
    });
    // Sconce as a server has it: with its dependencies, and none of its peers.
    const installed = join(project.folder, 'node_modules/sconce');
    fs.unlinkSync(installed);
    for (const path of ['package.json', 'cli/bin.mjs', 'dist/production']) {
      fs.cpSync(join(root, path), join(installed, path), { recursive: true });
    }
    const { dependencies } = JSON.parse(project.read('node_modules/sconce/package.json'));
    project.link(...Object.keys(dependencies).filter((name) => name !== 'lit-html'));
    const sconce = (...args) =>
      launch(project.folder, [join(installed, 'cli/bin.mjs'), 'run', ...args], {
        ...UNSET,
        NODE_PATH: undefined,
      }).ended;
    expect(await sconce('seed.js', '-x')).toEqual({ code: 0, output: 'oil -x\n' });
    expect(await sconce('seed.ts')).toEqual(
      process.features.typescript
        ? { code: 0, output: expect.stringMatching(/^oil$/m) }
        : { code: 1, output: expect.stringMatching(/needs Vite.*npm install/) },
    );
  });
});

describe.each(['the embedded database', ...(hasPostgres ? ['PostgreSQL'] : [])])(
  'a seed script on %s',
  SLOW,
  (kind) => {
    it('is trusted, finishes what it has not awaited, and leaves the other models alone', async () => {
      const project = await notesProject(
        {
          // Its former name has since been given to another model.
          'src/drafts.server.ts': `import { column, model } from 'sconce/data';
            export const Draft = model('drafts', { body: column.text() }, { renamedFrom: 'notes' });`,
          'notes.ts': `${NOTE} void Note.create({ body: 'a' }).then(() => Note.create({ body: 'b' }));`,
          'drafts.ts': `import { Draft } from './src/drafts.server.js';
            import { sql } from 'sconce/data';
            await Draft.create({ body: 'c' });
            console.log(JSON.stringify(await sql\`select body from notes union all select 'draft ' || body from drafts order by 1\`));`,
          'twice.ts': `${NOTE}\nawait Note.create({ body: 'a' });`,
        },
        kind,
      );
      expect((await project.run(['run', 'notes.ts'])).code).toBe(0);
      const { output, stdout } = await project.run(['run', 'drafts.ts']);
      expect(output.replace(stdout, '')).toMatch(/^Using .*\n$/);
      expect(JSON.parse(stdout).map(({ body }) => body)).toEqual(['a', 'b', 'draft c']);
      expect(await project.run(['run', 'twice.ts'])).toMatchObject({
        code: 1,
        output: expect.stringMatching(/twice.ts:2:\d+: .*body: Already taken/),
      });
    });
  },
);

describe('while sconce dev has the embedded database', SLOW, () => {
  it('a script uses it too, and what a killed one had begun is undone', async () => {
    const project = await notesProject({
      'seed.ts': `${NOTE} import { sql } from 'sconce/data';
        await Promise.all(['a', 'b'].map((body) => Note.create({ body })));
        const [row] = await sql\`select \${new Date(5)}::timestamptz as at, \${new Uint8Array([1])}::bytea as bytes, repeat('é', 300000) as long\`;
        console.log(row.at.getTime(), row.bytes[0], row.long.length, await Note.create({ body: 'a' }).catch(({ code }) => code));`,
      'stuck.ts': `${NOTE} import { mutation } from 'sconce/data';
        await mutation({ access: 'public', limits: { queryTime: 600_000 }, async run() {
          await Note.create({ body: 'half' });
          console.log('Begun');
          await new Promise(() => {});
        } })();`,
      'endless.ts': `${NOTE} for (;;) console.log((await Note.list()).length);`,
    });
    const server = await project.serve(['dev', '--port', '0']);
    expect(await textAt(server.url)).toContain('Notes: .');
    const stuck = project.start(['run', 'stuck.ts']);
    onTestFinished(() => void stuck.child.kill('SIGKILL'));
    await inTime(() => stuck.output).toContain('Begun');
    stuck.child.kill('SIGKILL');

    const seeded = await project.run(['run', 'seed.ts']);
    expect(seeded.output).toContain('through `sconce dev`');
    expect(seeded).toMatchObject({ code: 0, stdout: '5 1 300000 conflict\n' });
    expect(await textAt(server.url)).toContain('Notes: a,b.');

    const offer = join(project.folder, '.sconce/data/lock/offer');
    expect(fs.statSync(offer).mode & 0o077).toBe(0);
    const keyless = connect(JSON.parse(fs.readFileSync(offer, 'utf8')).port, '127.0.0.1');
    keyless.on('error', () => {}).write('0'.repeat(64));
    await new Promise((resolve) => keyless.resume().on('close', resolve));

    const endless = project.start(['run', 'endless.ts']);
    onTestFinished(() => void endless.child.kill('SIGKILL'));
    await inTime(() => endless.stdout).toContain('2');
    server.child.kill();
    expect(await endless.ended).toEqual({
      code: 1,
      output: expect.stringContaining('which has closed it'),
    });
  });
});
