import * as fs from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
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
const LEFT = 'is not in use. Nothing was deleted';
const ADD = `import { Note } from './src/notes.server.js'; await Note.create({ body: process.argv[2] });`;
let cluster;

beforeAll(async () => {
  cluster = hasPostgres ? await startCluster() : undefined;
});
afterAll(() => cluster?.remove());

async function withOldNote() {
  const project = settingsProject({ ...NOTES_APP, 'add.ts': ADD });
  const data = join(project.folder, '.sconce/data');
  await copyEmptyData(data);
  expect(await project.run(['run', 'add.ts', 'old'])).toEqual({
    code: 0,
    output: `Using the embedded database in ${data}\n`,
    stdout: '',
  });
  return { ...project, data };
}

describe.runIf(hasPostgres)('with PostgreSQL in .env', SLOW, () => {
  it('each command says so, and the way that it gives moves the data', async () => {
    const project = await withOldNote();
    const url = await cluster.createDatabase();
    const file = { '.env': `DATABASE_URL=${url}` };
    const line = `Using PostgreSQL at 127.0.0.1:${cluster.port}${new URL(url).pathname} (DATABASE_URL in .env)`;
    project.write(file);
    const plan = await project.run(['db', 'plan']);
    expect(plan.output).toContain(line);
    expect(plan.output).toContain(`embedded database in ${project.data} ${LEFT}`);
    expect(plan.output).toMatch(/To go back.*DATABASE_URL[^]*db export.*db import/);
    expect(plan.stdout).not.toMatch(/Using|embedded/);

    project.write({ '.env': '' });
    await project.run(['db', 'export', 'data.jsonl']);
    project.write(file);
    expect((await project.run(['db', 'import', 'data.jsonl'])).output).toContain(line);
    expect((await project.run(['build'])).output).not.toMatch(/Using|embedded/);
    const server = await project.serve(['start', '--port', '0']);
    expect(await textAt(server.url)).toContain('Notes: old.');
    expect(server.output).toContain(line);
    expect(server.output).toContain(LEFT);

    const real = await project.run(['db', 'push'], { DATABASE_URL: url });
    expect(real.output).toContain('Using PostgreSQL');
    expect(real.output).not.toContain('.env');
    fs.renameSync(project.data, `${project.data}-old`);
    expect((await project.run(['db', 'push'])).output).not.toContain(LEFT);
  });

  it('sconce dev moves to it, and back, as the file is edited', async () => {
    const project = await withOldNote();
    const server = await project.serve(['dev', '--port', '0']);
    const page = () => inTime(() => textAt(server.url));
    await page().toContain('Notes: old.');
    expect(server.output).toContain(`Using the embedded database in ${project.data}\n`);
    project.write({ '.env': `DATABASE_URL=${await cluster.createDatabase()}` });
    await page().toContain('Notes: .');
    expect(server.output).toMatch(new RegExp(`${LEFT}[^]*Using PostgreSQL`));
    project.write({ '.env': '' });
    await page().toContain('Notes: old.');
  });

  it('no form of password is printed', async () => {
    const project = settingsProject({
      'use.cjs': "import('sconce/data').then(({ sql }) => sql`select 1`);",
    });
    const { host, pathname, username } = new URL(await cluster.createDatabase());
    const named = `Using PostgreSQL at ${host}${pathname} `;
    for (const [settings, expected] of [
      [`${username}:hunter2@${host}${pathname}`, named],
      [`${username}:a@hunter2%2F$x@${host}${pathname}`, named],
      [`${host}${pathname}?user=${username}&password=a@hunter2&sslpassword=hunter2`, named],
      [
        `/\nPGHOST=127.0.0.1\nPGPORT=${cluster.port}\nPGDATABASE=${pathname.slice(1)}\nPGUSER=${username}\nPGPASSWORD=hunter2`,
        named,
      ],
      [`${username}:12#hunter2@${host}${pathname}`, 'write / as %2F'],
      [`${username}:a@hunter2/hunter2@${host}${pathname}`, 'write / as %2F'],
      [`${username}:a@hunter2?hunter2@${host}${pathname}`, 'write / as %2F'],
      [`${username}:12/a=hunter2@${host}${pathname}`, 'write / as %2F'],
      [`${username}@${host}${pathname}&password=hunter2`, 'must come after a ?'],
    ]) {
      project.write({ '.env': `DATABASE_URL=postgres://${settings}` });
      const { output } = await project.run(['run', 'use.cjs']);
      expect(output, settings).toContain(expected);
      expect(output, settings).not.toContain('hunter2');
    }
  });
});

describe('the embedded database', SLOW, () => {
  it('is said to be left only when .env leads away from it', async () => {
    const project = settingsProject({ 'idle.cjs': '', '.sconce/data/postgres/PG_VERSION': '' });
    const outputWith = async (text, env?) => {
      project.write({ '.env': text });
      return (await project.run(['run', 'idle.cjs'], env)).output;
    };
    expect(await outputWith('SCONCE_DATA=other')).toMatch(/^! .env sets SCONCE_DATA, so/);
    expect(await outputWith('DATABASE_URL=mysql://me:hunter2@db')).toContain(LEFT);
    expect(await outputWith('DATABASE_URL=x\nSCONCE_DATA=y')).toContain(
      'DATABASE_URL and SCONCE_DATA',
    );
    expect(await outputWith('SCONCE_DATA=./.sconce/data/')).toBe('');
    expect(await outputWith('DATABASE_URL=')).toBe('');
    expect(await outputWith('DATABASE_URL=x', { DATABASE_URL: '' })).toBe('');
    expect(await outputWith('DATABASE_URL=x', { SCONCE_DATA: 'empty' })).toBe('');
    expect(await outputWith('DATABASE_LISTEN_URL=x', { DATABASE_URL: 'y' })).toContain('Set both');
    project.write({ '.env.local': 'DATABASE_URL=x' });
    expect(await outputWith('')).toContain('DATABASE_URL in .env.local is not used');
  });

  it('is used in silence by a plain script, which reads no .env', async () => {
    const project = settingsProject({ '.env': 'DATABASE_URL=x' });
    await copyEmptyData(join(project.folder, '.sconce/data'));
    const script = ['-e', "import('sconce/data').then(({ sql }) => sql`select 1`)"];
    expect(await launch(project.folder, script, UNSET).ended).toEqual({ code: 0, output: '' });
  });
});
