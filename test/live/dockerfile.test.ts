// Carries out the steps of the Dockerfile in docs/docker.md, with a folder for each stage. It needs
// no Docker, and so builds no image: the base images are the one thing that it does not try.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, relative } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { npmCommand } from '../../scripts/set-up/npm-command.mjs';
import { freePort } from '../programs/free-port.mjs';
import { startCluster } from '../programs/postgres-cluster.mjs';
import { writeFiles } from '../support/command.js';
import { hasPostgres } from '../support/databases.js';
import { deployedApp } from '../support/deployed-app.js';
import { startProxy } from '../support/live-project.js';
import { blockOf } from '../support/manual-nginx.js';
import { output, packSconce } from '../support/working-tree.js';

const PAGE = 'docs/docker.md';
const SECRET = 'kept-out-of-the-image';
const isRoot = process.getuid?.() === 0;
const eventually = (read) => expect.poll(read, { timeout: 60_000 });

/** As Docker reads a pattern: from the root of the context, where `**` is any number of folders. */
function matches(pattern: string, path: string) {
  const source = pattern.replace(
    /\*\*\/|[*.]/g,
    (sign) => ({ '**/': '(.*/)?', '*': '[^/]*', '.': '\\.' })[sign],
  );
  return new RegExp(`^${source}$`).test(path);
}

function copy(from: string, sources: string[], target: string, ignored: string[]) {
  const filter = (path) => !ignored.some((pattern) => matches(pattern, relative(from, path)));
  const found = sources.flatMap((source) =>
    source.includes('*') ? fs.readdirSync(from).filter((name) => matches(source, name)) : source,
  );
  for (const path of found.map((name) => join(from, name))) {
    const to = fs.statSync(path).isDirectory() ? target : join(target, basename(path));
    fs.cpSync(path, to, { recursive: true, verbatimSymlinks: true, filter });
  }
}

/** Gives each stage: its folder, and what its instructions have set. */
async function carryOut(context: string, parent: string) {
  const ignored = blockOf(PAGE, 'text').trim().split('\n');
  const lines = blockOf(PAGE, 'dockerfile')
    .replaceAll('\\\n', '')
    .match(/^[A-Z].*/gm);
  const stages = [];
  for (const line of lines) {
    const [instruction, ...words] = line.split(/\s+/);
    const stage = stages.at(-1);
    const steps = {
      FROM: () =>
        stages.push({ name: words[2], root: join(parent, `stage-${stages.length}`), env: {} }),
      WORKDIR: () => fs.mkdirSync((stage.folder = join(stage.root, words[0])), { recursive: true }),
      ENV: () => Object.assign(stage.env, Object.fromEntries(words.map((word) => word.split('=')))),
      COPY() {
        const target = join(stage.folder, words.pop());
        const other = stages.find(({ name }) => words[0] === `--from=${name}`);
        return other
          ? copy(other.root, words.slice(1), target, [])
          : copy(context, words, target, ignored);
      },
      RUN() {
        const settings = ['NODE_ENV=', 'npm_config_prefer_offline=true', 'npm_config_audit=false'];
        const script = isRoot ? words.join(' ') : words.join(' ').replace(/chown \S+/, 'ls');
        return output(stage.folder, 'env', [...settings, 'sh', '-c', script]);
      },
      USER: () => ([stage.uid, stage.gid] = words[0].split(':').map(Number)),
      EXPOSE: () => expect(words).toEqual([stage.env.PORT]),
      // Only a list is run without a shell.
      HEALTHCHECK: () => (stage.check = JSON.parse(line.slice(line.indexOf('CMD ') + 4))),
      CMD: () => (stage.command = JSON.parse(line.slice(4))),
    };
    await steps[instruction]();
  }
  return stages;
}

async function makeProject(folder: string, tarball: string) {
  const { devDependencies: versions } = JSON.parse(
    fs.readFileSync(join(root, 'package.json'), 'utf8'),
  );
  const pick = (...names) => Object.fromEntries(names.map((name) => [name, versions[name]]));
  const manifest = {
    type: 'module',
    scripts: { build: 'sconce build' },
    dependencies: { sconce: `file:${basename(tarball)}`, ...pick('kysely', 'pg', 'valibot', 'ws') },
    devDependencies: pick('vite'),
  };
  writeFiles(folder, { ...deployedApp(1), 'package.json': JSON.stringify(manifest) });
  fs.copyFileSync(tarball, join(folder, basename(tarball)));
  await output(
    folder,
    ...npmCommand('install', '--package-lock-only', '--prefer-offline', '--no-audit'),
  );
  const secrets = [
    '.env',
    '.env.production',
    'public/.env',
    '.sconce/data/rows',
    '.git/config',
    'dist/stale',
  ];
  writeFiles(folder, Object.fromEntries(secrets.map((name) => [name, `PASSWORD=${SECRET}`])));
}

it.runIf(hasPostgres)(
  "the Dockerfile's steps give a server that is not root, has no secrets, tells its health, and stops on SIGTERM",
  { timeout: 600_000 },
  async () => {
    const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'sconce-docker-')));
    onTestFinished(() => fs.rmSync(folder, { recursive: true }));
    fs.chmodSync(folder, 0o755);
    const cluster = await startCluster();
    onTestFinished(() => cluster.remove());
    const context = join(folder, 'project');
    await makeProject(context, await packSconce(folder));
    const stages = await carryOut(context, folder);
    const image = stages.at(-1);

    const holders = output(folder, 'sh', ['-c', `grep -rl ${SECRET} stage-*; test $? -le 1`]);
    expect(await holders).toBe('');
    expect(fs.readdirSync(image.folder).sort()).toEqual([
      'dist',
      'node_modules',
      'package.json',
      'shared-files',
    ]);
    expect(image.uid).toBeGreaterThan(0);

    const network = await startProxy(cluster.port);
    const url = (await cluster.createDatabase()).replace(`:${cluster.port}`, `:${network.port}`);
    const env = {
      ...image.env,
      PATH: process.env.PATH,
      PORT: String(await freePort()),
      DATABASE_URL: url,
    };
    const start = ([program, ...args]) =>
      spawn(program, args, {
        cwd: image.folder,
        env,
        ...(isRoot && { uid: image.uid, gid: image.gid }),
      });
    const check = async () => (await once(start(image.check), 'exit'))[0];
    const health = async () => {
      const response = await fetch(`http://127.0.0.1:${env.PORT}/health`);
      return [response.status, (await response.json()).database];
    };
    expect(await check()).toBe(1);

    expect(image.command.join(' ')).toContain('--host 0.0.0.0');
    const server = start(image.command.map((word) => word.replace('0.0.0.0', '127.0.0.1')));
    const ended = once(server, 'close');
    onTestFinished(async () => void (server.kill('SIGKILL'), await ended));
    let log = '';
    for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (log += text));
    await eventually(() => log).toContain(`:${env.PORT}`);
    await eventually(check).toBe(0);
    expect(await (await fetch(`http://127.0.0.1:${env.PORT}/about`)).text()).toContain('About 1');
    expect(fs.readdirSync(join(image.folder, 'shared-files')).sort()).toEqual([
      '_sconce',
      'assets',
    ]);

    await cluster.crash();
    await eventually(health).toEqual([503, 'down']);
    expect(await check()).toBe(1);
    await cluster.start();
    await eventually(health).toEqual([200, 'up']);
    network.isSilent = true;
    expect(await health()).toEqual([503, 'silent']);
    network.isSilent = false;
    network.cut();
    await eventually(check).toBe(0);

    server.kill('SIGTERM');
    // A process that a signal has ended has no code.
    expect(await ended).toEqual([0, null]);
  },
);
