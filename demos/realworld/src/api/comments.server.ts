import {
  addComment,
  deleteComment,
  listComments,
  type ShownComment,
} from '../comments/comments.server.js';
import { apiEndpoint } from './api-endpoint.server.js';
import { bodyOf } from './read-request.js';

/** The specification has `updatedAt`, but no way to change a comment. */
const asComment = (comment: ShownComment): object => ({ ...comment, updatedAt: comment.createdAt });

export const comments = [
  apiEndpoint('GET /api/articles/:slug/comments', {
    run: async ({ params }) => ({ comments: (await listComments(params)).map(asComment) }),
  }),
  apiEndpoint('POST /api/articles/:slug/comments', {
    needsToken: true,
    status: 201,
    async run({ request, params }) {
      const { body } = await bodyOf<{ body: string }>(request, 'comment');
      return { comment: asComment(await addComment({ ...params, body })) };
    },
  }),
  apiEndpoint('DELETE /api/articles/:slug/comments/:id', {
    needsToken: true,
    status: 204,
    run: ({ params }) => deleteComment(params),
  }),
];
