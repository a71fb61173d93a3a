import { setFavorite } from '../articles/favorites.server.js';
import {
  type FullArticle,
  getArticle,
  listArticles,
  listTags,
} from '../articles/reading.server.js';
import { createArticle, deleteArticle, updateArticle } from '../articles/writing.server.js';
import { apiEndpoint } from './api-endpoint.server.js';
import { bodyOf, parametersOf, refuseField } from './read-request.js';

/** The rendered Markdown is for our pages. JSON leaves out what is `undefined`. */
const asArticle = (article: FullArticle): object => ({ article: { ...article, html: undefined } });

async function draftOf(request: Request): Promise<Parameters<typeof createArticle>[0]> {
  const draft = await bodyOf<Parameters<typeof createArticle>[0]>(request, 'article');
  // Only the editor's form may send its tags as one text.
  return typeof draft.tagList === 'string'
    ? refuseField('tagList', 'must be a list of texts')
    : draft;
}

export const articles = [
  apiEndpoint('GET /api/articles', {
    run: ({ request }) =>
      listArticles(parametersOf(request, 'tag', 'author', 'favorited', 'limit', 'offset')),
  }),
  apiEndpoint('GET /api/articles/feed', {
    needsToken: true,
    run: ({ request }) =>
      listArticles({ ...parametersOf(request, 'limit', 'offset'), followed: true }),
  }),
  apiEndpoint('GET /api/articles/:slug', {
    run: async ({ params }) => asArticle(await getArticle(params)),
  }),
  apiEndpoint('POST /api/articles', {
    needsToken: true,
    status: 201,
    run: async ({ request }) => asArticle(await createArticle(await draftOf(request))),
  }),
  // The specification has no versions, so here the last write wins.
  apiEndpoint('PUT /api/articles/:slug', {
    needsToken: true,
    run: async ({ request, params }) =>
      asArticle(
        await updateArticle({ ...(await draftOf(request)), ...params, version: undefined }),
      ),
  }),
  apiEndpoint('DELETE /api/articles/:slug', {
    needsToken: true,
    status: 204,
    run: ({ params }) => deleteArticle(params),
  }),
  apiEndpoint('POST /api/articles/:slug/favorite', {
    needsToken: true,
    run: async ({ params }) => asArticle(await setFavorite({ ...params, favorited: true })),
  }),
  apiEndpoint('DELETE /api/articles/:slug/favorite', {
    needsToken: true,
    run: async ({ params }) => asArticle(await setFavorite({ ...params, favorited: false })),
  }),
  apiEndpoint('GET /api/tags', {
    run: async () => ({ tags: await listTags({ limit: 1000 }) }),
  }),
];
