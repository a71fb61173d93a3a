import { computed, each, html, type ReadonlySignal, view, when } from 'sconce';
import { submission, watch } from 'sconce/live';
import { currentUrl, status } from 'sconce/router';
import { paths } from '../paths.js';
import { byline } from '../ui/byline.js';
import { favoriteButton, instantFavorite } from './favorite-button.js';
import { pager } from './pager.js';
import { listArticles, type Listing, type Summary } from './reading.server.js';
import { tagLinks } from './tag-links.js';

const PAGE_SIZE = 10;

function currentPage(): number {
  const page = currentUrl.get().searchParams.get('page') ?? '';
  return /^[1-9]\d{0,5}$/.test(page) ? Number(page) : 1;
}

/** It takes a signal and not the article, so that its form and the focus last while the article changes. */
const Preview = view((slug: string, articles: ReadonlySignal<Summary[]>) => {
  const form = submission(instantFavorite);
  const article = computed(() => articles.get().find((one) => one.slug === slug));
  return when(article, () => {
    const shown = article.get()!;
    return html`
      <article class="preview">
        <h2><a href=${paths.article(slug)}>${shown.title}</a></h2>
        <p>${shown.description}</p>
        <footer>
          ${byline(shown.author, shown.createdAt)} ${tagLinks(shown.tagList)}
          ${favoriteButton(shown, form)}
        </footer>
      </article>
    `;
  });
});

/** The articles that match `filter`, a page at a time. It stays current, whoever writes. */
export const ArticleList = view((filter: Listing, whenEmpty: string) => {
  const page = computed(currentPage);
  const found = watch(listArticles, () => ({
    ...filter,
    limit: PAGE_SIZE,
    offset: (page.get() - 1) * PAGE_SIZE,
  }));
  const articles = computed(() => found.get()?.articles ?? []);
  const lastPage = computed(() => Math.ceil((found.get()?.articlesCount ?? 0) / PAGE_SIZE));
  return html`
    ${each(
      articles,
      ({ slug }) => slug,
      ({ slug }) => Preview(slug, articles),
    )}
    ${when(
      () => found.get()?.articles.length === 0,
      () =>
        page.get() === 1
          ? html`<p class="empty">${whenEmpty}</p>`
          : html`${status(404)}<p class="empty">There is no such page. <a href="?page=1">Go to the first</a>.</p>`,
    )}
    ${() => pager(page.get(), lastPage.get())}
  `;
});
