import { execFile, execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { findProgram } from './find-program.mjs';
import { freePort } from './free-port.mjs';

/** The folder of PostgreSQL's programs, if version 15 or later is installed. */
export function findPostgres() {
  const debian = '/usr/lib/postgresql';
  const versions = fs.existsSync(debian) ? fs.readdirSync(debian).sort((a, b) => b - a) : [];
  const initdb = process.env.POSTGRES_PATH
    ? findProgram(join(process.env.POSTGRES_PATH, 'initdb'))
    : findProgram('initdb', ...versions.map((version) => join(debian, version, 'bin/initdb')));
  const major = initdb && /\d+/.exec(execFileSync(initdb, ['--version'], { encoding: 'utf8' }))[0];
  return major >= 15 ? dirname(fs.realpathSync(initdb)) : undefined;
}

/** Starts a throwaway PostgreSQL on loopback. */
export async function startCluster() {
  const programs = findPostgres();
  if (!programs)
    throw new Error('PostgreSQL 15 or later was not found. Install it, or set POSTGRES_PATH.');
  const folder = fs.mkdtempSync(join(tmpdir(), 'sconce-postgres-'));
  // PostgreSQL refuses to run as root.
  const nobody = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined;
  if (nobody) fs.chownSync(folder, nobody.uid, nobody.gid);
  const data = join(folder, 'data');
  const port = await freePort();
  const run = (name, ...args) =>
    promisify(execFile)(join(programs, name), args, { cwd: folder, ...nobody });
  await run(
    'initdb',
    '-D',
    data,
    '-U',
    'sconce',
    '-A',
    'trust',
    '-E',
    'UTF8',
    '--no-locale',
    '--no-sync',
  );
  // Not in UTC, as many servers are not.
  fs.appendFileSync(
    join(data, 'postgresql.conf'),
    `port = ${port}\nlisten_addresses = '127.0.0.1'\nunix_socket_directories = ''\ntimezone = 'Asia/Kathmandu'\n`,
  );
  const start = () => run('pg_ctl', '-D', data, '-l', join(folder, 'log'), '-w', 'start');
  const crash = () => run('pg_ctl', '-D', data, '-m', 'immediate', '-w', 'stop');
  const urlOf = (name) => `postgres://sconce@127.0.0.1:${port}/${name}`;
  const psql = async (url, text) =>
    (await run('psql', '-XAtq', '-v', 'ON_ERROR_STOP=1', '-c', text, url)).stdout.trim();
  let count = 0;
  await start();
  return {
    port,
    start,
    crash,
    psql,
    async createDatabase() {
      const name = `app${++count}`;
      await psql(urlOf('postgres'), `create database ${name}`);
      return urlOf(name);
    },
    /** From now on, this role needs its password. */
    async requirePassword(role) {
      const rules = join(data, 'pg_hba.conf');
      fs.writeFileSync(rules, `host all ${role} all scram-sha-256\n${fs.readFileSync(rules)}`);
      await crash();
      await start();
    },
    /** As the old primary comes back after a failover. `select pg_promote()` ends it. */
    async restartAsStandby() {
      await run('pg_ctl', '-D', data, '-m', 'fast', '-w', 'stop');
      fs.writeFileSync(join(data, 'standby.signal'), '');
      await start();
    },
    async remove() {
      await crash().catch(() => {});
      fs.rmSync(folder, { recursive: true });
    },
  };
}
