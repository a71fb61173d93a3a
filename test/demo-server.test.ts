import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { root } from '../scripts/root.mjs';
import { serveDemos } from '../scripts/serve-demos.mjs';
import { startDemos, type Demos } from './support/demo-server.js';
import { testedBuild } from './support/tested-build.mjs';

let demos: Demos;

beforeAll(async () => {
  demos = await startDemos();
});

afterAll(() => demos.close());

const get = (path: string) => fetch(demos.url + path);

it.each([
  ['', 'demos/'],
  ['demos/todomvc?a=1', 'demos/todomvc/?a=1'],
])('leads from /%s to the page at /%s', async (from, to) => {
  const { status, url } = await get(from);
  expect({ status, url }).toEqual({ status: 200, url: demos.url + to });
});

it('says 404 for a demo that does not exist', async () => {
  expect((await get('demos/missing/')).status).toBe(404);
});

it('serves sconce.min.js byte for byte', async () => {
  const served = await (await get('dist/sconce.min.js')).text();
  expect(served).toBe(readFileSync(join(root, 'dist/sconce.min.js'), 'utf8'));
});

it('gives demos the built package', async () => {
  const served = await (await get('demos/todomvc/todo-app.ts')).text();
  expect(served).toContain(`/dist/${testedBuild}/sconce.js`);
});

it('refuses a busy port, rather than moving to another', async () => {
  const port = Number(new URL(demos.url).port);
  await expect(serveDemos({ port, watch: false })).rejects.toMatchObject({ code: 'EADDRINUSE' });
});

it('explains a PORT that is not a port', () => {
  const { status, stderr } = spawnSync(process.execPath, [join(root, 'scripts/start.mjs')], {
    env: { ...process.env, PORT: 'eighty' },
    encoding: 'utf8',
  });
  expect(stderr).toContain('PORT is "eighty"');
  expect(status).toBe(1);
});
