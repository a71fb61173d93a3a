// The accounts template as `sconce new` writes it, with the checkout's packages.
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse, stringify } from 'devalue';
import { root } from '../../scripts/root.mjs';
import { startCluster } from '../programs/postgres-cluster.mjs';
import { launch, withoutBundles, writeFiles } from './command.js';
import { copyEmptyData } from './databases.js';
import { clientOf } from './live-client.js';

export const SECRET = { BETTER_AUTH_SECRET: 'fedcba9876543210-ghijklmnopqrstuvwxyz-ABCDEFGH' };
export const PASSWORD = 'correct horse';
const UNSET = { DATABASE_URL: '', SCONCE_DATA: '', BETTER_AUTH_SECRET: '', BETTER_AUTH_URL: '' };

/** Lets a test run SQL on either database, and count how often a watch is judged. */
const PROBE = `
  import { mutation, query, sql } from 'sconce/data';
  import * as v from 'valibot';
  let judged = 0;
  export const run = mutation({ input: v.string(), access: 'public', run: (text) => sql(Object.assign([text], { raw: [text] })) });
  export const mine = query({ access: ({ user }) => (judged++, user), run: (_, { user }) => user.email });
  export const timesJudged = query({ access: 'public', run: () => judged });`;

export async function createAccountsProject() {
  const parent = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'sconce-accounts-')));
  const folder = join(parent, 'notes');
  const bin = join(root, 'cli/bin.mjs');
  const flags = ['--template', 'accounts', '--no-install', '--from', root];
  await launch(parent, [bin, 'new', 'notes', ...flags]).ended;
  writeFiles(folder, {
    'src/app.server.ts': PROBE,
    // Many hashes at once take long on a busy machine.
    'src/options.server.ts': 'export default { limits: { queryTime: 120_000 } };',
  });
  fs.mkdirSync(join(folder, 'node_modules'));
  for (const name of ['sconce', 'valibot', 'better-auth']) {
    const source = name === 'sconce' ? root : join(root, 'node_modules', name);
    fs.symlinkSync(source, join(folder, 'node_modules', name), 'junction');
  }
  const servers = [];
  let cluster;
  const start = (args, env?) => launch(folder, [bin, ...args], { ...UNSET, ...env });

  return {
    folder,
    run: (args, env?) => start(args, env).ended,
    async build() {
      const { code, output } = await start(['build']).ended;
      if (code !== 0) throw new Error(output);
    },
    /** The settings for an empty database. */
    async database(kind: 'embedded' | 'PostgreSQL') {
      if (kind === 'PostgreSQL') {
        return { DATABASE_URL: await (cluster ??= await startCluster()).createDatabase() };
      }
      const data = fs.mkdtempSync(join(parent, 'data-'));
      await copyEmptyData(data);
      return { SCONCE_DATA: data };
    },
    /** It runs until it is stopped, or the project is removed. */
    async serve(command, env) {
      const run = start([command, '--port', '0'], env);
      const stop = () => (run.child.kill(), run.ended);
      servers.push(stop);
      let url;
      while (!(url = /http:\/\/\S+(?=\s)/.exec(run.output)?.[0])) {
        if (await Promise.race([run.ended, once(run.child.stdout, 'data').then(() => false)]))
          throw new Error(withoutBundles(run.output));
      }
      const { call } = clientOf(url);
      async function sql(text) {
        const { value, error } = await call('run', text);
        if (error) throw new Error(run.output);
        return value;
      }
      return Object.assign(run, { url, stop, call, sql });
    },
    async remove() {
      await Promise.all(servers.map((stop) => stop()));
      await cluster?.remove();
      fs.rmSync(parent, { recursive: true });
    },
  };
}

let lastNumber = 0;

/** Someone with an address and cookies of their own, as a proxy on this machine would pass them on. */
export function visitor(server, extra = {}) {
  const number = ++lastNumber;
  const cookies = new Map();
  const headers = () => ({
    'x-forwarded-for': `2001:db8:${number.toString(16)}::1`,
    cookie: [...cookies.values()].join('; '),
    ...extra,
  });
  async function send(path, init = {}) {
    const all = { ...init, headers: { ...headers(), ...init.headers }, redirect: 'manual' };
    const response = await fetch(server.url + path, all);
    for (const [pair] of response.headers.getSetCookie().map((line) => line.split(';'))) {
      const [name, value] = pair.split('=');
      void (value ? cookies.set(name, pair) : cookies.delete(name));
    }
    return response;
  }
  const post = (path, body, headers) => send(path, { method: 'POST', body, headers });
  const self = {
    email: `user${number}@example.com`,
    cookies,
    send,
    /** As a page with script calls. */
    async call(name, input?) {
      const response = await post(`_sconce/call/auth/${name}`, stringify(input), {
        'content-type': 'application/vnd.sconce+json',
      });
      return {
        ...parse(await response.text()),
        status: response.status,
        headers: response.headers,
      };
    },
    /** As a form without script posts. */
    form: (name, fields, page) =>
      post(`_sconce/call/auth/${name}`, new URLSearchParams(fields), {
        referer: server.url + page,
      }),
    /** As Better Auth's own client calls. */
    api: (path, body = {}, headers = {}) =>
      post(`api/auth/${path}`, JSON.stringify(body), {
        'content-type': 'application/json',
        origin: new URL(server.url).origin,
        ...headers,
      }),
    signUp: (email = self.email) =>
      self.call('signUp', { name: 'Someone', email, password: PASSWORD }),
    signIn: (email = self.email, password = PASSWORD) => self.call('signIn', { email, password }),
    me: async () => (await self.call('me')).value?.email,
    /** A tab that watches something of this user's. */
    async watch(on = server) {
      const tab = await clientOf(on.url).connect(headers());
      const watch = tab.watch('mine');
      await tab.sync();
      return Object.assign(watch, { sync: tab.sync });
    },
  };
  return self;
}
