// A server of the user's own, which imports the app's server files beside the app itself.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, it } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { appProject } from '../support/app-project.js';
import { edit, launch, launchServer, withoutBundles } from '../support/command.js';
import { copyEmptyData } from '../support/databases.js';
import { eventually } from '../support/live-client.js';

const FILES = {
  'src/app.ts': `
    import { watch } from 'sconce/live';
    import { count } from './notes.server.js';
    const counted = watch(count);
    export default () => () => 'Notes: ' + counted.get();`,
  'src/notes.server.js': `
    import { column, model, query } from 'sconce/data';
    export const Note = model('notes', { text: column.text(), tag: column.reference(() => Tag, { optional: true }) }, {
      access: { create: ({ user }) => user },
    });
    export const Tag = model('tags', { made: column.timestamp({ default: () => new Date() }) });
    export const count = query({ access: 'public', run: async () => (await Note.list()).length });`,
  'src/auth.server.js': `export default ({ headers }) => headers.has('token') && { name: 'first' };`,
  'server.js': `
    import { serve, trusted } from 'sconce/server';
    import app, { backend } from './dist/server/index.js';
    import { Note } from './src/notes.server.js';
    const add = () => Note.create({ text: 'Added' });
    const ways = { '/visitor': (request) => backend.asVisitor(request, add), '/trusted': () => trusted(add), '/plain': add };
    await add();
    const server = await serve({
      ...app,
      fetch: (request, source) =>
        ways[new URL(request.url).pathname]?.(request).then(() => new Response('Added'), ({ code }) => new Response(code)) ??
        app.fetch(request, source),
    }, { port: 0 });
    console.log(server.url);`,
};

async function project(files?) {
  const made = appProject({ ...FILES, ...files });
  await copyEmptyData(join(made.folder, 'data'));
  return { ...made, env: { DATABASE_URL: '', SCONCE_DATA: join(made.folder, 'data') } };
}

const text = async (url, init?) => (await fetch(url, init)).text();

it('runs a build beside its own source, and warns once of a call that skips access', async () => {
  const { folder, env, ...app } = await project();
  await app.build();
  const server = await launchServer(folder, ['server.js'], env);
  const post = (path, headers?) => text(server.url + path, { method: 'POST', headers });
  expect([
    await post('visitor'),
    await post('visitor', { token: '1' }),
    await post('trusted'),
  ]).toEqual(['forbidden', 'Added', 'Added']);
  expect(await text(server.url)).toContain('Notes: 3');
  expect(server.output).not.toContain('trusted-handler');

  expect([await post('plain'), await post('plain')]).toEqual(['Added', 'Added']);
  server.child.kill();
  const warnings = (await server.ended).output
    .split('\n')
    .filter((line) => line.includes('[trusted-handler]'));
  expect(warnings).toEqual([
    expect.stringMatching(/POST \/plain.*endpoint\(\).*asVisitor.*trusted\(/),
  ]);

  const script = await launchServer(folder, [join(root, 'cli/bin.mjs'), 'run', 'server.js'], env);
  expect(await text(script.url)).toContain('Notes: 6');
  script.child.kill();
  await script.ended;

  // With the source first, and in a bundle of another tool's.
  edit(folder, 'server.js', 'import { serve,', "import './src/notes.server.js';\nimport { serve,");
  const external = ['sconce', './dist/*'];
  await build({
    absWorkingDir: folder,
    entryPoints: ['server.js'],
    bundle: true,
    format: 'esm',
    external,
    outfile: 'bundled.js',
  });
  const bundled = await launchServer(folder, ['--enable-source-maps', 'bundled.js'], env);
  expect(await text(bundled.url)).toContain('Notes: 7');
  bundled.child.kill();
  await bundled.ended;

  edit(folder, 'src/notes.server.js', 'text: column.text()', 'text: column.text({ index: true })');
  const { code, output } = await launch(folder, ['server.js'], env).ended;
  expect([code, withoutBundles(output)]).toEqual([
    1,
    expect.stringMatching(/"notes", and their columns or indexes differ.*sconce build/),
  ]);
}, 120_000);

it("lets Vite's ssrLoadModule load a server file in development, before and after an edit", async () => {
  const { folder, env } = await project({
    'vite.config.js': `
      export default { plugins: [{ name: 'own', async configureServer(server) {
        const load = () => server.ssrLoadModule('/src/notes.server.js');
        await load();
        server.middlewares.use('/add', async (request, response) => {
          const note = await load().then(({ Note }) => Note.create({ text: 'Added' })).catch(String);
          response.end(JSON.stringify(note));
        });
      } }] };`,
  });
  symlinkSync(join(root, 'node_modules/vite'), join(folder, 'node_modules/vite'), 'junction');
  const { url } = await launchServer(
    folder,
    [join(root, 'cli/bin.mjs'), 'dev', '--port', '0'],
    env,
  );
  expect(await text(url)).toContain('Notes: 0');
  expect(await text(`${url}add`)).toContain('"text":"Added"');
  expect(await text(url)).toContain('Notes: 1');

  edit(
    folder,
    'src/notes.server.js',
    'text: column.text(),',
    'text: column.text(), stars: column.integer({ default: 5 }),',
  );
  edit(folder, 'src/notes.server.js', '.length }', ".length + ', edited' }");
  // The app asks for the edited file first.
  await eventually(() => text(url)).toContain('Notes: 1, edited');
  expect(await text(`${url}add`)).toContain('"stars":5');

  edit(folder, 'src/notes.server.js', "model('tags'", "model('notes'");
  await eventually(() => text(url)).toContain('Two models have the name');
}, 120_000);
