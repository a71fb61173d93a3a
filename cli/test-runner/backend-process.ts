// Runs a project's real server files for one test file, on the database in SCONCE_DATA.
import { rmSync } from 'node:fs';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname } from 'node:path';
import { getRequestListener } from '@hono/node-server';
import type { RunnableDevEnvironment } from 'vite';
import type { Backend } from '../../server/app/backend.js';
import { BACKEND } from '../vite/backend-module.js';
import { describe, fromServer } from '../vite/source-error.js';
import { projectServer } from './project-server.js';

/** What this process tells its parent, once. */
export type Started = { port: number } | { problem: string };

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
  .catch((error: unknown) => ({ problem: describe(root, fromServer(root, error)) }))
  .then((started) => process.send!(started));
