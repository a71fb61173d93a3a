import { CallError, database, mutation, query, type Row, type User } from 'sconce/data';
import { href } from 'sconce/router';
import * as v from 'valibot';
import { paths } from '../paths.js';
import { fields, line, linkable, passage, text } from '../rules/fields.js';
import { isSignedIn, notYours } from '../rules/refusals.js';
import { findArticle, getArticle } from './reading.server.js';
import { freeSlug, keepFormerSlug } from './slug.server.js';
import { Article, Tag } from './tables.server.js';
import { splitTags } from './tag-text.js';

const tag = linkable(60);

/** The editor sends one text with commas, and the API sends a list. */
const tagList = v.pipe(
  v.union([v.string(), v.array(v.string())], 'must be a list of texts'),
  v.transform((tags) => (typeof tags === 'string' ? splitTags(tags) : tags)),
  v.transform((tags) => [...new Set(tags.map((name) => name.trim()).filter(Boolean))]),
  v.maxLength(20, 'must be at most 20'),
  v.everyItem((name) => v.is(tag, name), 'must each be a word or phrase of up to 60 characters'),
);

const draft = fields({
  title: line(300),
  description: line(1000),
  body: passage(100_000),
  tagList: v.optional(tagList),
});

/** The one place that decides who may change an article. */
async function findOwnArticle(slug: string, user: User): Promise<Row<typeof Article>> {
  const article = await findArticle(slug);
  return article.author === user.id ? article : notYours('article');
}

async function setTags(article: number, names: string[]): Promise<void> {
  await database(Tag).deleteFrom('tags').where('article', '=', article).execute();
  await database(Tag)
    .insertInto('tags')
    .values(names.map((name) => ({ article, name })))
    .execute();
}

/** For the pages that edit and delete, which are a 403 for anyone but the author. */
export const getOwnArticle = query({
  input: fields({ slug: text }),
  access: isSignedIn,
  async run({ slug }, { user }) {
    await findOwnArticle(slug, user!);
    return getArticle({ slug });
  },
});

export const createArticle = mutation({
  input: draft,
  access: isSignedIn,
  // If two articles get the same title at once, one call runs again and finds the next slug.
  isolation: 'serializable',
  async run({ tagList = [], ...content }, { user, headers }) {
    const slug = await freeSlug(content.title);
    const { id } = await Article.create({ ...content, slug, author: user!.id });
    await setTags(id, tagList);
    headers.set('location', paths.article(slug));
    return getArticle({ slug });
  },
});

export const updateArticle = mutation({
  // `version` is the `updatedAt` of the article that the editor loaded.
  input: fields({ ...v.partial(draft).entries, slug: text, version: v.optional(text) }),
  access: isSignedIn,
  isolation: 'serializable',
  async run({ slug: given, version, tagList, ...changes }, { user, headers }) {
    const { id, ...old } = await findOwnArticle(given, user!);
    if (version !== undefined && version !== old.updatedAt.toISOString()) {
      throw CallError(
        'conflict',
        'Nothing was saved, because this article has changed since you opened it. Copy your text, and open the editor again.',
      );
    }
    const { title = old.title } = changes;
    const slug = title === old.title ? old.slug : await freeSlug(title, id);
    if (slug !== old.slug) {
      await keepFormerSlug(id, old.slug);
    }
    await Article.save({ ...changes, id, slug, updatedAt: new Date() });
    if (tagList) {
      await setTags(id, tagList);
    }
    headers.set('location', paths.article(slug));
    return getArticle({ slug });
  },
});

export const deleteArticle = mutation({
  input: fields({ slug: text }),
  access: isSignedIn,
  async run({ slug }, { user, headers }) {
    await Article.delete((await findOwnArticle(slug, user!)).id);
    headers.set('location', href('/'));
  },
});
