// A package manager knows a peer only by its name and version, so most peers here are stand-ins.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { launch, writeFiles } from '../support/command.js';
import { copyEmptyData } from '../support/databases.js';
import { commandIn, installProject, npm, offline, run, SLOW } from './support/project.js';
import { tarballs } from './support/work-folder.js';

const PGLITE = '@electric-sql/pglite';
const NAMES = [
  'vite',
  'typescript',
  'kysely',
  'pg',
  'ws',
  PGLITE,
  'react',
  '@types/react',
  '@angular/core',
  '@angular/forms',
];
const versions = (...list: string[]) =>
  Object.fromEntries(NAMES.map((name, at) => [name, list[at] ?? list.at(-1)!]));

const PROJECTS = {
  older: versions('5.4.0', '5.4.5', '0.27.6', '8.9.0', '7.5.10', '0.2.17', '16.0.0'),
  newer: versions('10.0.0', '7.0.2', '0.29.1', '9.0.0', '9.0.0', '0.6.4', '30.0.0'),
  prerelease: versions(
    '9.0.0-beta.1',
    '7.0.0-dev.2',
    '0.29.0-rc.0',
    '9.0.0-0',
    '9.0.0-0',
    '0.6.3-next.1',
    '22.0.0-next.0',
  ),
};

let folder: string;
let pnpm: string;

beforeAll(async () => {
  folder = await installProject('installs');
  pnpm = commandIn(folder, 'pnpm');
}, SLOW);

/** They are tarballs, because npm lets a folder break a peer's range where a registry's package may not. */
async function packStandIns(project: string, peers: Record<string, string>) {
  const dependencies: Record<string, string> = {};
  for (const [name, version] of Object.entries(peers)) {
    writeFiles(join(project, 'peers', name), {
      'package.json': JSON.stringify({ name, version }),
      'index.js': "throw new Error('The code of a wrong version has run.');",
    });
    dependencies[name] = `file:peers/${name.replace(/^@(.*)\//, '$1-')}-${version}.tgz`;
  }
  await npm(
    join(project, 'peers'),
    'pack',
    ...Object.keys(peers).map((name) => join(project, 'peers', name)),
    '--pack-destination',
    join(project, 'peers'),
  );
  return dependencies;
}

const INSTALL = {
  npm: (project: string) => npm(project, 'install', '--strict-peer-deps'),
  pnpm: (project: string) =>
    run(project, [
      pnpm,
      'install',
      '--strict-peer-dependencies',
      '--config.hoist=false',
      '--no-frozen-lockfile',
      '--store-dir',
      `${folder}-store`,
    ]),
};

const USES = {
  kysely: "import { sql } from 'sconce/data'; sql`select 1`;",
  ws: `import { createBackend, query } from 'sconce/data';
    await createBackend({ modules: { a: { one: query({ access: 'public', run: () => 1 }) } } }).start();`,
  database: `import { createBackend, model } from 'sconce/data';
    model('notes', {}, { access: 'public' });
    await createBackend({ modules: {} }).start();`,
};

describe.each([
  ['npm', 'npm install'],
  ['pnpm', 'pnpm add'],
] as const)('with %s', (manager, add) => {
  describe.each(Object.entries(PROJECTS))(
    'a project whose peers are %s',
    { timeout: 60_000 },
    (kind, peers) => {
      let project: string;

      beforeAll(async () => {
        project = join(folder, `${manager}-${kind}`);
        const dependencies = {
          // Sconce's own dependencies must give way to the project's too.
          ...(await packStandIns(project, { ...peers, 'lit-html': '2.8.0', hono: '3.12.0' })),
          sconce: `file:${tarballs.sconce}`,
          'trial-elements': `file:${tarballs.library}`,
        };
        writeFiles(project, {
          'package.json': JSON.stringify({ private: true, type: 'module', dependencies }),
          'index.html': '<!--app-->',
          'src/app.ts': 'export default () => "";',
          'src/notes.server.ts': "import 'sconce/data';",
          // `sconce db` must not take its models from an older build instead.
          'dist/server/bundle.js': '',
        });
        await INSTALL[manager](project);
      }, SLOW);

      async function failureOf(args: string[], env = {}) {
        // As under `npx`, which people type in any project.
        const settings = { ...offline, npm_config_user_agent: 'npm/11', DATABASE_URL: '', ...env };
        const { code, output } = await launch(project, args, settings).ended;
        expect(code, output).toBe(1);
        return output;
      }
      const script = (code: string) => ['--input-type=module', '-e', code];
      const advice = (name: string, flags: string) =>
        `but found ${peers[name]}. Install it with: ${add} ${flags}\n`;

      it('installs Sconce and a library, which render', async () => {
        const code = `import 'trial-elements'; import { html } from 'sconce'; import { renderToString } from 'sconce/server';
        console.log(await renderToString(() => html\`<x-card heading="Lit"></x-card>\`));`;
        expect(await run(project, script(code))).toMatch(/<h2>.*Lit/);
      });

      it('is told what to type when a peer is used', async () => {
        const sconce = 'node_modules/sconce/cli/bin.mjs';
        const postgres = { DATABASE_URL: 'postgres://127.0.0.1:0/none' };
        expect(await failureOf([sconce, 'build'])).toContain(
          `needs Vite 7 or 8, ${advice('vite', '--save-dev vite@8')}`,
        );
        expect(await failureOf([sconce, 'db', 'plan'])).toContain('needs Vite 7 or 8');
        expect(await failureOf([sconce, 'check'])).toContain(
          advice('typescript', '--save-dev typescript@6'),
        );
        expect(await failureOf(script(USES.kysely))).toContain(advice('kysely', 'kysely@0.28'));
        expect(await failureOf(script(USES.ws))).toContain(advice('ws', 'ws@8'));
        expect(await failureOf(script(USES.database), postgres)).toContain(advice('pg', 'pg@8'));
      });

      it('keeps a wrong PGlite away from the stored data', async () => {
        const data = join(project, 'data');
        await copyEmptyData(data);
        const state = () =>
          ['', ...fs.readdirSync(data, { recursive: true, encoding: 'utf8' })].map((name) => [
            name,
            fs.statSync(join(data, name)).mtimeMs,
          ]);
        const before = state();
        expect(await failureOf(script(USES.database), { SCONCE_DATA: data })).toContain(
          advice(PGLITE, `--save-exact ${PGLITE}@0.6.3`),
        );
        expect(state()).toEqual(before);

        // For an export, the version that made the data is let in.
        writeFiles(data, { 'pglite-version': peers[PGLITE] });
        expect(await failureOf(script(USES.database), { SCONCE_DATA: data })).toContain(
          'The embedded database is not available',
        );
      });
    },
  );
});

it(
  'finds the peers of a package in a pnpm workspace, whose root has none',
  { timeout: SLOW },
  async () => {
    const workspace = join(folder, 'workspace');
    const dependencies = { kysely: '0.28.21', ws: '8.23.4', sconce: `file:${tarballs.sconce}` };
    writeFiles(workspace, {
      'pnpm-workspace.yaml': 'packages: [app]',
      'package.json': '{}',
      'app/package.json': JSON.stringify({ dependencies }),
    });
    await INSTALL.pnpm(workspace);
    const code = `${USES.kysely} ${USES.ws} console.log('Started');`;
    expect(await run(join(workspace, 'app'), ['--input-type=module', '-e', code])).toBe(
      'Started\n',
    );
  },
);

it('has only optional peers that take any version, as has a library', () => {
  for (const name of ['sconce', 'trial-elements']) {
    const { peerDependencies } = JSON.parse(
      fs.readFileSync(join(folder, 'node_modules', name, 'package.json'), 'utf8'),
    );
    expect(new Set(Object.values(peerDependencies))).toEqual(new Set(['*']));
  }
});
