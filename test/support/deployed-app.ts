// An app in two versions. The second has other components, styles and lazy code, a new column and a new query.
import { blockOf } from './manual-nginx.js';

export const COLOURS = { 1: 'rgb(1, 1, 1)', 2: 'rgb(2, 2, 2)' };

/** Large enough for a server to link it. */
const linkedSheet = (selector: string, version: number) =>
  `${selector} { color: ${COLOURS[version]} }` +
  Array.from({ length: 60 }, (_, at) => `.unused-${at} { order: ${at} }`).join('');

export function deployedApp(version: 1 | 2) {
  const ifNew = (text: string) => (version === 2 ? text : '');
  return {
    'index.html': `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>Notes</title>
      <link rel="icon" href="data:,"><link rel="stylesheet" href="/src/page.css"></head><body><!--app--></body></html>`,
    'src/page.css': `h1 { color: ${COLOURS[version]} }`,
    'src/about.css': `h2 { color: ${COLOURS[version]} }`,
    'src/health.server.ts': blockOf('docs/proxy.md', 'ts'),
    'src/options.server.ts':
      'export default { limits: { callsPerSecond: 10_000, queryTime: 60_000 } };',
    'src/notes.server.ts': `
      import { column, model, mutation, query } from 'sconce/data';
      import * as v from 'valibot';

      export const Note = model('notes', {
        body: column.text(${ifNew('{ index: true }')}),
        ${ifNew("colour: column.text({ default: 'plain' }),")}
      }, { access: 'public' });

      export const add = mutation({
        input: v.object({ body: v.string(), ${ifNew('colour: v.optional(v.string())')} }),
        access: 'public',
        async run(note, { afterCommit }) {
          if (note.body.startsWith('fatal')) afterCommit(() => process.kill(process.pid, 'SIGKILL'));
          return Note.create(note);
        },
      });
      ${ifNew("export const motto = query({ access: 'public', run: () => 'New' });")}`,
    'src/api.server.ts': `
      import { setTimeout } from 'node:timers/promises';
      import { column, model } from 'sconce/data';
      import { endpoint } from 'sconce/server';
      import { Note } from './notes.server.js';

      const Ping = model('pings', { body: column.text() }, { access: 'public' });

      export const post = endpoint('POST /api/pings', {
        access: 'public',
        run: async ({ request }) => Response.json(await Ping.create({ body: await request.text() })),
      });

      export const follow = endpoint('GET /api/until/:body', {
        access: 'public',
        run: ({ params: { body } }) => new Response(new ReadableStream({
          start: (stream) => stream.enqueue(process.pid + ' '),
          async pull(stream) {
            await setTimeout(50);
            const isThere = (await Note.list({ where: { body } })).length > 0;
            stream.enqueue(isThere ? 'end' : '.');
            if (isThere) stream.close();
          },
          cancel: () => console.log('Cancelled', body),
        })),
      });`,
    'src/extra.ts': `
      import { Component, html } from 'sconce';
      export default class extends Component() {
        render() { return html\`<p>Extra ${version}</p>\`; }
      }`,
    'src/about.ts': `
      import { Component, css, define, html } from 'sconce';
      import './about.css';
      define('x-about', class extends Component({ styles: css\`${linkedSheet('h3', version)}\` }) {
        render() { return html\`<h3>Details ${version}</h3>\`; }
      });
      export default () => html\`<h2>About ${version}</h2><x-about></x-about>\`;`,
    'src/app.ts': `
      import { Component, css, define, each, html, view } from 'sconce';
      import { connection, reconnect, submission, watch } from 'sconce/live';
      import { lazy, outlet, route } from 'sconce/router';
      import { add, Note, ${ifNew('motto')} } from './notes.server.js';

      define('x-extra', () => import('./extra.js'));
      define('x-notes', class extends Component({ styles: css\`${linkedSheet('ul', version)}\` }) {
        render() {
          const row = (note) => html\`<li ${ifNew('title=${note.colour.toUpperCase()}')}>\${note.body}</li>\`;
          return html\`<ul>\${each(watch(Note.list), ({ id }) => id, row)}</ul>\`;
        }
      });
      const fields = () => html\`<input name="body">${ifNew('<input type="hidden" name="colour" value="red">')}\`;
      const Home = view(() => html\`
        <a href="/about">About</a>${ifNew('<p>${watch(motto)}</p>')}
        <form id="add" \${submission(add)}>\${fields()}</form>
        <form id="create" method="post" action=\${Note.create.url}>\${fields()}</form>
        <x-notes></x-notes>\`);

      export default () => html\`<h1>Version ${version}</h1><p id="connection">\${connection}</p>
        \${outlet([route('/', Home), route('/about', lazy(() => import('./about.js')))])}\`;

      // What the tests drive.
      globalThis.reconnect = reconnect;
      globalThis.write = (body) => add({ body, ${ifNew("colour: 'red'")} });`,
  };
}
