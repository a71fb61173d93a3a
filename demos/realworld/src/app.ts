import type { TemplateResult } from 'sconce';
import { lazy, outlet, route } from 'sconce/router';
import { guestsOnly, membersOnly } from './accounts/me.js';
import { SignInPage, SignUpPage } from './accounts/sign-in-pages.js';
import { ArticlePage } from './articles/article-page.js';
import { ArticleForm, DeletionForm, OwnArticle } from './articles/editor-page.js';
import { HomePage } from './articles/home-page.js';
import { ProfilePage } from './profiles/profile-page.js';
import { errorPage, notice } from './ui/error-page.js';
import { layout } from './ui/layout.js';

const titled = (name: string): string => `${name} · Conduit`;
const meta = { robots: 'noindex' };
const forGuests = (name: string) => ({ title: titled(name), meta, guard: guestsOnly }) as const;
const forMembers = (name: string) => ({ title: titled(name), meta, guard: membersOnly }) as const;

const routes = [
  route('/', () => HomePage('global'), { title: 'Conduit' }),
  route('/following', () => HomePage('followed'), forMembers('Your feed')),
  route('/tag/:tag', ({ params }) => HomePage('tag', params.tag), {
    title: ({ params }) => titled(`#${params.tag}`),
  }),
  route('/article/:slug', ({ params }) => ArticlePage(params.slug)),
  route(
    '/article/:slug/delete',
    ({ params }) => OwnArticle(params.slug, DeletionForm),
    forMembers('Delete article'),
  ),
  route('/editor', () => ArticleForm(), forMembers('New article')),
  route(
    '/editor/:slug',
    ({ params }) => OwnArticle(params.slug, ArticleForm),
    forMembers('Edit article'),
  ),
  route('/profile/:username', ({ params }) => ProfilePage(params.username, 'written'), {
    title: ({ params }) => titled(params.username),
    meta: ({ params }) => ({ description: `Articles by ${params.username}.` }),
  }),
  route('/profile/:username/favorites', ({ params }) => ProfilePage(params.username, 'favorites'), {
    title: ({ params }) => titled(`Favourites of ${params.username}`),
  }),
  route('/login', () => SignInPage(), forGuests('Sign in')),
  route('/register', () => SignUpPage(), forGuests('Sign up')),
  route(
    '/settings',
    lazy(() => import('./accounts/settings-page.js')),
    forMembers('Settings'),
  ),
  route('*', () => notice('Not found', 'There is no such page.'), {
    title: titled('Not found'),
    status: 404,
  }),
];

export default function App(): TemplateResult {
  return layout(outlet(routes, { wait: true, error: errorPage }));
}
