import { html } from 'sconce';
import { href, navigating, outlet, route } from 'sconce/router';
import './click-counter.js';

const home = () => html`
  <h1>It is lit</h1>
  <click-counter label="Clicks"></click-counter>
  <p>Click it, then edit <code>src/click-counter.ts</code>. It keeps its count.</p>
`;

const about = () => html`
  <h1>About</h1>
  <p>This page was rendered on the server, and came alive in your browser.</p>
`;

function failure(error: unknown, retry: () => void) {
  // Log the error in the browser's console. The server logs its own errors.
  globalThis.reportError?.(error);
  return html`
    <h1>This page did not load</h1>
    <p><button @click=${retry}>Try again</button></p>
  `;
}

const routes = [
  route('/', home, { title: 'project-name' }),
  route('/about', about, { title: 'About' }),
  route('*', () => html`<h1>Not found</h1>`, { title: 'Not found', status: 404 }),
];

export default function App() {
  return html`
    <nav><a href=${href('/')}>Home</a> <a href=${href('/about')}>About</a></nav>
    <main aria-busy=${() => navigating.get() !== undefined}>
      ${outlet(routes, { wait: true, error: failure })}
    </main>
  `;
}
