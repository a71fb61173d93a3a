import { html, type TemplateResult, when } from 'sconce';
import { submission, watch } from 'sconce/live';
import { currentUrl, href, navigating, outlet, route } from 'sconce/router';
import { nextPage, withNext } from './accounts/next-page.js';
import { me, signOut } from './auth.server.js';
import { refusal } from './form-parts.js';
import { Account } from './pages/account.js';
import { Notes } from './pages/notes.js';
import { SignIn } from './pages/sign-in.js';
import { SignUp } from './pages/sign-up.js';

const link = (path: string, text: string): TemplateResult =>
  html`<a href=${href(path)} aria-current=${() => (currentUrl.get().pathname === path ? 'page' : undefined)}>${text}</a>`;

const home = (): TemplateResult => html`
  <section class="welcome">
    <h1>A place for your notes</h1>
    <p>Only you can read them, and they stay current on all of your devices.</p>
    <a class="primary" href=${href('/notes')}>Open your notes</a>
  </section>
`;

function failure(error: unknown, retry: () => void): TemplateResult {
  // Log the error in the browser's console. The server logs its own errors.
  globalThis.reportError?.(error);
  return html`<section class="card"><h1>This page did not load</h1><button @click=${retry}>Try again</button></section>`;
}

export default function App(): TemplateResult {
  const user = watch(me);
  const leaving = submission(signOut);

  // A guard runs again when `user` changes, so the page redirects as soon as the session ends.
  const forUsers = ({ url }: { url: URL }) =>
    user.get() !== undefined || withNext('/sign-in', url.pathname + url.search);
  const forStrangers = ({ url }: { url: URL }) =>
    user.get() === undefined || nextPage(url.searchParams.get('next'));

  const routes = [
    route('/', home, { title: 'project-name' }),
    route('/sign-in', ({ query }) => SignIn(query), { title: 'Sign in', guard: forStrangers }),
    route('/sign-up', ({ query }) => SignUp(query), {
      title: 'Create an account',
      guard: forStrangers,
    }),
    route('/notes', () => Notes(), { title: 'Your notes', guard: forUsers }),
    route('/account', () => Account(), { title: 'Your account', guard: forUsers }),
    route('*', () => html`<section class="card"><h1>There is no such page</h1></section>`, {
      title: 'Not found',
      status: 404,
    }),
  ];

  return html`
    <header>
      <a class="brand" href=${href('/')}>project-name</a>
      <nav aria-label="Main">
        ${when(
          user,
          () =>
            html`${link('/notes', 'Notes')} ${link('/account', 'Account')} <form ${leaving}><button>Sign out</button></form>`,
          () => html`${link('/sign-in', 'Sign in')} ${link('/sign-up', 'Sign up')}`,
        )}
      </nav>
    </header>
    <main aria-busy=${() => navigating.get() !== undefined}>
      ${refusal(leaving)} ${outlet(routes, { wait: true, error: failure })}
    </main>
  `;
}
