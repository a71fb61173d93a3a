import { define, html } from 'sconce';
import { configureRouter, currentUrl, href, lazy, outlet, route } from 'sconce/router';
import { EntryPage, Home, NotFound } from './pages.js';

configureRouter({ base: '/demos/journal', preload: 'hover' });

// An island: its code is fetched only when someone uses it.
define('candle-button', () => import('./candle-button.js'), { when: 'interaction' });

const routes = [
  route('/', Home, { title: 'Journal · Sconce' }),
  route('/entries/:slug', ({ params }) => EntryPage(params.slug), {
    title: ({ params }) => `On ${params.slug} · Journal`,
  }),
  route(
    '/about',
    lazy(() => import('./about.js')),
    { title: 'About · Journal' },
  ),
  route('*', NotFound, { title: 'Not found · Journal', status: 404 }),
];

function tab(path: string, label: string): unknown {
  const current = (): string | null => (currentUrl.get().pathname === path ? 'page' : null);
  return html`<a href=${href(path)} aria-current=${current}>${label}</a>`;
}

function failure(_error: unknown, retry: () => void): unknown {
  return html`<p role="alert">That page did not load. <button @click=${retry}>Try again</button></p>`;
}

export default function App(): unknown {
  return html`
    <nav class="row" aria-label="Journal">${tab('/', 'Entries')}${tab('/about', 'About')}</nav>
    ${outlet(routes, { error: failure })}
  `;
}
