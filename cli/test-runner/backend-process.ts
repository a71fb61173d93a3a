// Runs a project's real server files for one test file, on the database in SCONCE_DATA.
import { rmSync } from 'node:fs';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname } from 'node:path';
import { getRequestListener } from '@hono/node-server';
import type { RunnableDevEnvironment } from 'vite';
import type { Backend } from '../../server/app/backend.js';
import { MISSING_TABLE_ADVICE } from '../../server/data/schema/missing-table.js';
import { findSource } from '../project/app-folder.js';
import { BACKEND } from '../vite/backend-module.js';
import { describe, fromServer } from '../vite/source-error.js';
import { projectServer } from './project-server.js';

/** What this process tells its parent, once. */
export type Started = { port: number } | { problem: string };

const ADVICE_FOR_TESTS =
  'Each test file gets an empty database, and DATABASE_URL is ignored. Create the table in src/schema.test.server.ts, ' +
  'with a top-level await sql`create table …`. That file runs before all others, and must not import a model. ' +
  'See "Testing with existing tables" in node_modules/sconce/docs/testing.md.';

const [root, configFile] = process.argv.slice(2);
const ownFolder = process.env.SCONCE_DATA!;

// The runner has died, and so cannot clean up.
process.on('disconnect', () => {
  rmSync(dirname(ownFolder), { recursive: true, force: true, maxRetries: 5 });
  process.exit();
});
// Ctrl+C reaches the runner too, whose end is the sign for this process.
process.on('SIGINT', () => {});

// A server file may load a .env file that names the real database.
process.env = new Proxy(process.env, {
  set: (env, name: string, value) =>
    /^(DATABASE_(LISTEN_)?URL|SCONCE_DATA)$/.test(name) || Reflect.set(env, name, value),
});

async function start(): Promise<Started> {
  const vite = await projectServer(root, configFile || undefined);
  const { runner } = vite.environments.ssr as RunnableDevEnvironment;
  // Once an `existing` model is declared, no statement runs until its table is there.
  const schema = findSource(root, 'schema.test.server');
  if (schema) {
    await runner.import(schema);
  }
  const { default: backend } = await runner.import<{ default?: Backend }>(BACKEND);
  if (backend === undefined) {
    return { problem: `No *.server.ts file in ${root}/src uses sconce/data.` };
  }
  await backend.start();
  const noPage = async (): Promise<Response> =>
    new Response('A test has no page to answer a form with.', { status: 501 });
  const server = createServer(
    getRequestListener((request) => backend.answer(request, undefined, noPage), {
      overrideGlobalObjects: false,
    }),
  ).on('upgrade', (request, socket, head) => backend.upgrade(request, socket, head));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { port: (server.address() as AddressInfo).port };
}

void start()
  .catch((error: unknown) => ({
    problem: describe(root, fromServer(root, error)).replaceAll(
      MISSING_TABLE_ADVICE,
      ADVICE_FOR_TESTS,
    ),
  }))
  .then((started) => process.send!(started));
