import { contents, pages } from 'manual';
import { define, html, type TemplateResult } from 'sconce';
import type { Choice, SconceCombobox } from 'sconce/elements/combobox';
import 'sconce/elements/combobox';
import { currentUrl, href, lazy, navigate, outlet, route } from 'sconce/router';

define('live-sample', () => import('./live-sample.js'), { when: 'visible' });

const search = async (text: string): Promise<Choice[]> =>
  (await import('./search.js')).search(text);

function goToResult({ target }: Event): void {
  const box = target as SconceCombobox;
  const address = box.value;
  box.value = '';
  navigate(address);
}

/** A static host may add a slash. */
const isHere = (path: string): boolean =>
  currentUrl.get().pathname.replace(/(.)\/$/, '$1') === path;

const link = ({ text, path }: { text: string; path: string }): TemplateResult =>
  html`<li><a href=${href(path)} aria-current=${() => (isHere(path) ? 'page' : undefined)}>${text}</a></li>`;

export default function App(): TemplateResult {
  return html`
    <header>
      <a class="home" href=${href('/')}><img src=${href('/icon.svg')} alt="" width="28" height="28" />Sconce</a>
      <search>
        <label for="search">Search the manual</label>
        <sconce-combobox id="search" placeholder="Search" empty-text="Nothing found yet" .source=${search} @change=${goToResult}></sconce-combobox>
      </search>
      <a href="#contents">Contents</a>
    </header>
    <main>
      ${outlet([
        ...pages.map(({ path, title, load }) =>
          route(path, lazy(load), { title: path === '/' ? title : `${title} · Sconce` }),
        ),
        route('*', () => html`<h1>There is no such page</h1>`, {
          title: 'Not found · Sconce',
          status: 404,
        }),
      ])}
    </main>
    <nav id="contents" aria-label="Contents" tabindex="-1">
      ${contents.map(({ title, links }) => html`<h2>${title}</h2><ul>${links.map(link)}</ul>`)}
    </nav>
  `;
}
