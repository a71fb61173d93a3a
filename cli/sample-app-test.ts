/** An app with a bit of everything, to go on top of the counter template. */
export const sampleApp = {
  // As Notepad saves it.
  'index.html':
    '\ufeff<!doctype html>\r\n<html lang="en">\r\n<head>\r\n<meta charset="utf-8"><title>Sample</title>\r\n' +
    '<link rel="icon" href="/icon.svg"><link rel="stylesheet" href="/src/tailwind.css">\r\n</head>\r\n' +
    '<body><header>Top é</header><!--app--><footer>End</footer></body>\r\n</html>\r\n',
  'vite.config.js': `import tailwind from '@tailwindcss/vite';
import sconce from 'sconce/vite';

export default { plugins: [tailwind(), sconce()], base: process.env.SAMPLE_BASE };
`,
  'src/tailwind.css': "@import 'tailwindcss';\n",
  'src/card.css': `b { order: 7 }\n${[...Array(100).keys()].map((index) => `.unused-${index} { top: ${index}px }`).join('\n')}`,
  'src/card.ts': `import { classes, Component, define, html, prop, signal } from 'sconce';
import styles from './card.css';

export class Card extends Component({ props: { items: prop.value<string[]>({ default: [] }) }, styles, pageStyles: true }) {
  #mark = signal('!');

  host() {
    return classes({ first: true });
  }

  render() {
    return html\`<b class="z-40">Card \${() => this.items.join('+')}\${this.#mark}</b>\`;
  }
}
define('x-card', Card);
`,
  'src/chart.ts': `import { Component, html } from 'sconce';

export default class extends Component() {
  render() {
    return html\`<i>Lazy chart</i>\`;
  }
}
`,
  'src/admin.ts': `import { html } from 'sconce';
import { outlet, route } from 'sconce/router';

export default () => outlet([route('/', () => html\`<h1>Admin home</h1>\`), route('/unlinked', () => html\`<h1>Unlinked</h1>\`)]);
`,
  'src/app.ts': `import { define, html, resource, signal, view } from 'sconce';
import { href, lazy, outlet, redirect, route } from 'sconce/router';
import './card.js';
import './click-counter.js';

define('x-chart', () => import('./chart.js'));

const items = signal(['a']);
const User = view((id: string) => html\`<h1>User \${resource(async () => id, { key: id })}</h1>\`);
const home = () => html\`
  <click-counter></click-counter><x-card .items=\${items}></x-card><x-chart></x-chart>
  <button @click=\${() => items.set([...items.get(), 'b'])}>More</button>
  <a href=\${href('/users/é b')}>Linked</a> <a href=\${href('/old')}>Old</a> <a href=\${href('/icon.svg')}>Icon</a>
\`;

export default () =>
  outlet([
    route('/', home),
    route('/users/:id', ({ params }) => User(params.id), { title: 'User', paths: async () => ['/users/listed'] }),
    route('/old', () => redirect('/admin')),
    route('/admin/*', lazy(() => import('./admin.js'))),
    route('*', () => html\`<h1>No such page</h1>\`, { status: 404 }),
  ]);
`,
};
