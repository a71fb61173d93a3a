import { pages } from 'manual';
import { define, html, type TemplateResult } from 'sconce';
import { configureRouter, href, lazy, outlet, route } from 'sconce/router';
import { copyCode } from './code/copy-code.js';
import { Header } from './layout/header.js';
import { markCurrentSection } from './layout/mark-current-section.js';
import { Sidebar } from './layout/sidebar.js';
import { LiveSample } from './samples/live-sample.js';
import { SUMMARY } from './summary.js';

define('live-sample', LiveSample);
configureRouter({ preload: 'hover' });

const NotFound = (): TemplateResult => html`
  <div class="page">
    <article>
      <h1>There is no such page</h1>
      <p>Search the manual, or start from the <a href=${href('/overview')}>overview</a>.</p>
    </article>
  </div>
`;

const routes = [
  route(
    '/',
    lazy(() => import('./home.js')),
    {
      title: 'Sconce: custom elements, lit by signals',
      meta: { description: SUMMARY },
    },
  ),
  ...pages.map(({ path, title, description, load }) =>
    route(path, lazy(load), {
      title: `${path === '/overview' ? 'Overview' : title} · Sconce`,
      meta: { description },
    }),
  ),
  route('*', NotFound, { title: 'Not found · Sconce', status: 404 }),
];

export default function App(): TemplateResult {
  return html`
    <a class="skip" href="#site-content">Skip to the content</a>
    ${Header()}
    <div class="columns">
      ${Sidebar()}
      <main id="site-content" tabindex="-1" @click=${copyCode} ${markCurrentSection()}>${outlet(routes)}</main>
    </div>
  `;
}
