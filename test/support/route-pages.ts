// What the tests of waiting pages share. Each test has a new `load`, which `Loaded` waits for.
import { html, resource, view } from 'sconce';
import { navigating, route } from 'sconce/router';
import { manualLoader } from './async.js';
import { visibleText } from './elements.js';

export let load;
export const loadWith = (loader) => (load = loader);
beforeEach(() => loadWith(manualLoader()));

export const home = route('/', () => html`<h1>home</h1>`, { title: 'Home' });
export const error = (cause, retry) => html`<h1 @click=${retry}>${cause.message}</h1>`;
export const Loaded = view((label = '') => {
  const data = resource(load);
  return html`<h1>${label}${data}</h1>`;
});

/** What is shown, and what is being waited for. */
export const state = (root) => [visibleText(root), navigating.get()?.pathname];
