import { html, type TemplateResult, when } from 'sconce';
import { optimistic, type Submission } from 'sconce/live';
import { href } from 'sconce/router';
import { me, signInPath } from '../accounts/me.js';
import { formProblem } from '../ui/field.js';
import { setFavorite } from './favorites.server.js';
import { getArticle, listArticles, type Summary } from './reading.server.js';

function marked<Article extends Summary>(article: Article, favorited: boolean): Article {
  const change = Number(favorited) - Number(article.favorited);
  return { ...article, favorited, favoritesCount: article.favoritesCount + change };
}

/** `setFavorite`, shown at once on the article's page and in every list. */
export const instantFavorite = optimistic(setFavorite, (cache, { slug, favorited }) => {
  const wanted = String(favorited) === 'true';
  const update = <Article extends Summary>(one: Article): Article =>
    one.slug === slug ? marked(one, wanted) : one;
  // A page may watch the article under a former slug.
  cache.update(getArticle, () => true, update);
  cache.update(
    listArticles,
    () => true,
    (page) => ({
      ...page,
      articles: page.articles.map(update),
    }),
  );
});

/** `form` is a submission of `instantFavorite`. */
export function favoriteButton(article: Summary, form: Submission): TemplateResult {
  const { slug, title, favorited, favoritesCount } = article;
  const label = html`
    <svg viewBox="0 0 20 20" aria-hidden="true">
      <path d="M10 17 3.6 10.6a4.1 4.1 0 0 1 6.4-5.1 4.1 4.1 0 0 1 6.4 5.1Z" />
    </svg>
    <span class="unseen">Favourite ${title}:</span> ${favoritesCount}
  `;
  return html`${when(
    me,
    () => html`
      <form class="toggle" ${form}>
        <input type="hidden" name="slug" value=${slug} />
        <input type="hidden" name="favorited" value=${String(!favorited)} />
        <button class="favorite" aria-pressed=${String(favorited)}>${label}</button>
        ${formProblem(form)}
      </form>
    `,
    () => html`<a class="button favorite" href=${() => href(signInPath())}>${label}</a>`,
  )}`;
}
