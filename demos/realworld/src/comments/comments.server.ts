import { column, database, model, mutation, query } from 'sconce/data';
import { Person } from '../accounts/tables.server.js';
import { findArticle } from '../articles/reading.server.js';
import { Article } from '../articles/tables.server.js';
import { getProfile, type Profile, profileFor } from '../profiles/profiles.server.js';
import { fields, passage, text, wholeNumber } from '../rules/fields.js';
import { isSignedIn, notFound, notYours } from '../rules/refusals.js';

export const Comment = model('comments', {
  article: column.reference(() => Article, { onDelete: 'cascade' }),
  author: column.reference(() => Person, { onDelete: 'cascade' }),
  body: column.text(),
  createdAt: column.timestamp({ default: 'now' }),
});

export interface ShownComment {
  id: number;
  body: string;
  createdAt: Date;
  author: Profile;
}

/** The newest first. */
export const listComments = query({
  input: fields({ slug: text }),
  access: 'public',
  run: async ({ slug }, { user }): Promise<ShownComment[]> =>
    database(Comment, Person)
      .selectFrom('comments')
      .innerJoin('users', 'users.id', 'comments.author')
      .select(['comments.id', 'body', 'comments.createdAt', profileFor(user).as('author')])
      .where('article', '=', (await findArticle(slug)).id)
      .orderBy('comments.id', 'desc')
      .execute(),
});

export const addComment = mutation({
  input: fields({ slug: text, body: passage(5000) }),
  access: isSignedIn,
  async run({ slug, body }, { user }): Promise<ShownComment> {
    const article = (await findArticle(slug)).id;
    const { id, createdAt } = await Comment.create({ article, author: user!.id, body });
    return { id, body, createdAt, author: await getProfile({ username: user!.name }) };
  },
});

export const deleteComment = mutation({
  input: fields({ slug: text, id: wholeNumber(0, 2 ** 31 - 1) }),
  access: isSignedIn,
  async run({ slug, id }, { user }) {
    const article = (await findArticle(slug)).id;
    const [comment = notFound('comment')] = await Comment.list({ where: { id, article } });
    if (comment.author !== user!.id) {
      notYours('comment');
    }
    await Comment.delete(id);
  },
});
