import { html, type TemplateResult, when } from 'sconce';
import { connection } from 'sconce/live';
import { href, navigating } from 'sconce/router';
import { me } from '../accounts/me.js';
import { paths } from '../paths.js';
import { navLink } from './nav-link.js';

const memberLinks = (): TemplateResult => html`
  ${navLink(href('/editor'), 'New article')} ${navLink(href('/settings'), 'Settings')}
  ${navLink(paths.profile(me.get()!.name), me.get()!.name)}
`;

const guestLinks = (): TemplateResult =>
  html`${navLink(href('/login'), 'Sign in')} ${navLink(href('/register'), 'Sign up')}`;

const offline = (): string | undefined =>
  connection.get() === 'offline'
    ? 'You are offline. What you send goes out when you are back.'
    : undefined;

/** The address of the demos' index, when the app is served among them. */
const demos: string | undefined = import.meta.env.VITE_DEMOS;

export const layout = (page: unknown): TemplateResult => html`
  <header class="masthead">
    <a class="skip button" href="#page">Skip to the page</a>
    <a class="brand" href=${href('/')}>Conduit</a>
    <nav aria-label="Main">${navLink(href('/'), 'Home')} ${when(me, memberLinks, guestLinks)}</nav>
  </header>
  <div class="offline" role="status">${offline}</div>
  <main id="page" aria-busy=${() => navigating.get() !== undefined}>${page}</main>
  <footer class="colophon">
    <span>The RealWorld app, made with Sconce</span>
    <a href=${href('/feed.xml')}>RSS</a>
    <a href=${href('/sitemap.xml')}>Sitemap</a>
    <a href=${href('/api/articles')}>API</a>
    ${demos && html`<a href=${demos}>Sconce demos</a>`}
  </footer>
`;
