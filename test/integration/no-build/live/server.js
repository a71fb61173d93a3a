/* global console -- it runs in Node */
import { readFileSync } from 'node:fs';
import { html } from 'sconce';
import { createBackend } from 'sconce/data';
import { createApp, serve } from 'sconce/server';
import * as notes from './notes.server.js';
import './public/note-list.js';

const app = createApp({
  view: () => html`<note-list></note-list>`,
  template: readFileSync('page.html', 'utf8'),
  files: 'public',
  backend: createBackend({ modules: { notes } }),
});
console.log((await serve(app)).url);
