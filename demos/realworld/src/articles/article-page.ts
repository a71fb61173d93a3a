import { computed, html, type TemplateResult, view, when } from 'sconce';
import { submission, watch } from 'sconce/live';
import { outlet, route } from 'sconce/router';
import { me } from '../accounts/me.js';
import { CommentList } from '../comments/comment-list.js';
import { paths } from '../paths.js';
import { followButton, instantFollow } from '../profiles/follow-button.js';
import { byline } from '../ui/byline.js';
import { favoriteButton, instantFavorite } from './favorite-button.js';
import { getArticle } from './reading.server.js';
import { tagLinks } from './tag-links.js';

const authorLinks = (slug: string): TemplateResult => html`
  <a class="button" href=${paths.editor(slug)}>Edit article</a>
  <a class="button danger" href=${paths.deletion(slug)}>Delete article</a>
`;

export const ArticlePage = view((slug: string) => {
  const article = watch(getArticle, { slug });
  const favoriting = submission(instantFavorite);
  const following = submission(instantFollow);
  // The server has sanitised it. A computed keeps its DOM when only the count of favourites changes.
  const body = computed(() => article.get()?.html ?? '');

  function content(): TemplateResult {
    const shown = article.get()!;
    const isMine = shown.author.username === me.get()?.name;
    return html`
      <article>
        <header class="page-heading">
          <h1>${shown.title}</h1>
          <p class="lead">${shown.description}</p>
          <div class="spread">
            ${byline(shown.author, shown.createdAt)}
            <div class="actions">
              ${isMine ? authorLinks(shown.slug) : followButton(shown.author, following)}
              ${favoriteButton(shown, favoriting)}
            </div>
          </div>
        </header>
        <div class="prose" .innerHTML=${body}></div>
        ${tagLinks(shown.tagList)}
      </article>
    `;
  }

  const page = (): TemplateResult =>
    html`<div class="reading">${when(article, content)} ${CommentList(slug)}</div>`;
  // An outlet of one route takes the title and the tags of the head from the page's data.
  return outlet([
    route('/', page, {
      title: () => article.get() && `${article.get()!.title} · Conduit`,
      meta: () => ({
        description: article.get()?.description,
        canonical: paths.article(article.get()?.slug ?? slug),
        author: article.get()?.author.username,
        'og:type': 'article',
        'og:title': article.get()?.title,
        'og:description': article.get()?.description,
      }),
    }),
  ]);
});
