import { DemoCards, demosUrl, Example } from 'manual/home';
import { html, type TemplateResult } from 'sconce';
import { href } from 'sconce/router';
import { SUMMARY } from './summary.js';

type Link = [text: string, path: string];

/** Each `icon` is a path on a grid of 24 by 24. */
const FEATURES: { title: string; path: string; icon: string; text: string }[] = [
  {
    title: 'Only what changed',
    path: '/signals',
    icon: 'M13 2 4 14h7l-1 8 9-12h-7z',
    text: 'Bind a signal in a template, and a change updates that one text or attribute. There is no virtual DOM.',
  },
  {
    title: 'Standard elements',
    path: '/frameworks/react',
    icon: 'm8 7-5 5 5 5m8-10 5 5-5 5M14 4l-4 16',
    text: 'A component is a custom element. Use it in plain HTML, or in React, Vue, Angular and Svelte.',
  },
  {
    title: 'No compiler needed',
    path: '/no-build',
    icon: 'M6 2h8l5 5v15H6zm8 0v5h5M9 15l2 2 4-5',
    text: 'Components are classes and tagged templates, with no decorators. One script tag is enough to start.',
  },
  {
    title: 'Checked templates',
    path: '/checker',
    icon: 'M12 2 4 5v7c0 5 4 8 8 10 4-2 8-5 8-10V5zm-4 10 3 3 5-6',
    text: 'The types of props and events are inferred. A checker finds wrong names and types inside your templates.',
  },
  {
    title: 'Server-side rendering',
    path: '/server',
    icon: 'M3 4h18v7H3zm0 9h18v7H3zm4-5.5h1m-1 9h1',
    text: 'The same components render to HTML on a server, stream to the browser, and hydrate there.',
  },
  {
    title: 'Live data',
    path: '/watches',
    icon: 'M4 6c0-4 16-4 16 0S4 10 4 6v12c0 4 16 4 16 0V6M4 12c0 4 16 4 16 0',
    text: 'Query PostgreSQL from a component. When the rows change, every open page shows the new result.',
  },
];

const WAYS_IN: { title: string; text: string; start: Link; links: Link[] }[] = [
  {
    title: 'I want elements',
    text: 'Build a widget, a design system or a single-page app. You need no server, and you can skip every page about one.',
    start: ['Build your first element', '/tutorial'],
    links: [
      ['Coming from Lit', '/from-lit'],
      ['Ready-made elements', '/elements'],
      ['Publishing elements', '/publishing'],
    ],
  },
  {
    title: 'I want an app with live data',
    text: 'Declare your tables, write queries as TypeScript functions, and call them from your pages. An embedded database gets you started.',
    start: ['Build a live poll', '/tutorial-live-data'],
    links: [
      ['Models', '/models'],
      ['Authentication', '/accounts'],
      ['Deploying', '/deploying'],
    ],
  },
];

const Feature = ({ title, path, icon, text }: (typeof FEATURES)[number]): TemplateResult => html`
  <li>
    <svg viewBox="0 0 24 24" aria-hidden="true"><path d=${icon} /></svg>
    <h3><a href=${href(path)}>${title}</a></h3>
    <p>${text}</p>
  </li>
`;

const WayIn = ({ title, text, start, links }: (typeof WAYS_IN)[number]): TemplateResult => html`
  <div>
    <h3>${title}</h3>
    <p>${text}</p>
    <a class="button primary" href=${href(start[1])}>${start[0]}</a>
    <ul>
      ${links.map(([name, path]) => html`<li><a href=${href(path)}>${name}</a></li>`)}
    </ul>
  </div>
`;

export default function Home(): TemplateResult {
  return html`
    <div class="home">
      <section class="hero">
        <h1>Custom elements, <em>lit by signals</em></h1>
        <p>${SUMMARY}</p>
        <p class="actions">
          <a class="button primary" href=${href('/getting-started')}>Get started</a>
          <a class="button" href="#demos">See the demos</a>
        </p>
      </section>
      <section class="example" aria-label="An example that you can edit">${Example()}</section>
      <section>
        <h2>What sets it apart</h2>
        <ul class="cards features">${FEATURES.map(Feature)}</ul>
      </section>
      <section>
        <h2>Choose your way in</h2>
        <div class="ways">${WAYS_IN.map(WayIn)}</div>
      </section>
      <section>
        <h2 id="demos">Demos</h2>
        <p>
          ${
            demosUrl
              ? html`The source of <a href=${demosUrl} rel="external">every demo</a> is in the repository, under <code>demos/</code>.`
              : html`To try the demos, run <code>npm start</code> in a clone of the repository.`
          }
        </p>
        ${DemoCards()}
      </section>
      <footer>
        <p>This site is a Sconce app, built to static files. Sconce is under the MIT licence.</p>
        <a href=${href('/overview')}>Overview and limits</a>
        <a href=${href('/performance')}>Performance</a>
        <a href=${href('/contributing')}>Contributing</a>
        <a href=${href('/llms.txt')} rel="external">llms.txt</a>
      </footer>
    </div>
  `;
}
