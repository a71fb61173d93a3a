import { html, type TemplateResult } from 'sconce';
import { href } from 'sconce/router';
import { SearchBox } from '../search/search-box.js';
import { toggleColourScheme } from './colour-scheme.js';

export const Header = (): TemplateResult => html`
  <header>
    <button class="icon menu" popovertarget="site-contents" aria-label="Menu"></button>
    <a class="brand" href=${href('/')}>
      <img src=${href('/icon.svg')} alt="" width="28" height="28" /><span>Sconce</span>
    </a>
    ${SearchBox()}
    <nav aria-label="Main">
      <a href=${href('/getting-started')}>Guides</a>
      <a href=${href('/elements')}>Elements</a>
      <a href=${href('/reference')}>API</a>
      <a href=${href('/#demos')}>Demos</a>
    </nav>
    <button class="icon scheme" aria-label="Switch between light and dark" title="Switch between light and dark" @click=${toggleColourScheme}></button>
  </header>
`;
