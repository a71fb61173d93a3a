import { database, query, type Row, type Sql, sql, type User } from 'sconce/data';
import * as v from 'valibot';
import { isNamed, type Profile, profileFor } from '../profiles/profiles.server.js';
import { fields, text, wholeNumber } from '../rules/fields.js';
import { notFound } from '../rules/refusals.js';
import { renderMarkdown } from './markdown.js';
import { type Article, Tag } from './tables.server.js';

/** An article without its body, as lists have it. */
export interface Summary {
  slug: string;
  title: string;
  description: string;
  tagList: string[];
  createdAt: Date;
  updatedAt: Date;
  favorited: boolean;
  favoritesCount: number;
  author: Profile;
}

export interface FullArticle extends Summary {
  body: string;
  html: string;
}

const withAuthors = (): Sql<unknown> => sql`articles join users on users.id = articles.author`;

/** Whether the row of `articles` has this slug, or once had it. */
const hasSlug = (slug: string): Sql<boolean> => sql`
  (articles.slug = ${slug} or articles.id = (select article from former_slugs where slug = ${slug}))`;

/** The columns of a `Summary`. One statement brings them all, however many articles it finds. */
const summaryFor = (viewer: User | undefined): Sql<unknown> => sql`
  slug, title, description, articles."createdAt", articles."updatedAt",
  array (select name from tags where article = articles.id order by name) as "tagList",
  exists (
    select from favorites where article = articles.id and reader = ${viewer?.id ?? null}
  ) as favorited,
  (select count(*) from favorites where article = articles.id) as "favoritesCount",
  ${profileFor(viewer)} as author`;

const listing = fields({
  tag: v.optional(text),
  author: v.optional(text),
  favorited: v.optional(text),
  /** Only the articles of authors whom the user follows. */
  followed: v.optional(v.boolean()),
  limit: v.optional(wholeNumber(1, 1000), 20),
  offset: v.optional(wholeNumber(0, 1_000_000_000), 0),
});

export type Listing = v.InferInput<typeof listing>;

function matching({ tag, author, favorited, followed }: Listing, viewer?: User): Sql<unknown> {
  const conditions = [
    tag && sql`articles.id in (select article from tags where name = ${tag})`,
    author && isNamed(author),
    favorited &&
      sql`articles.id in (
        select article from favorites join users on users.id = reader where ${isNamed(favorited)}
      )`,
    followed &&
      sql`users.id in (select followed from follows where follower = ${viewer?.id ?? null})`,
  ];
  return conditions.reduce<Sql<unknown>>(
    (all, condition) => (condition ? sql`${all} and ${condition}` : all),
    sql`true`,
  );
}

/** One page of articles, the newest first, and how many there are in all. */
export const listArticles = query({
  input: listing,
  access: 'public',
  async run(input, { user }) {
    const found = sql`${withAuthors()} where ${matching(input, user)}`;
    const order = sql`articles."createdAt" desc, articles.id desc`;
    // The page is chosen first, so that nothing is counted for the rows that `offset` skips.
    const articles = await sql<Summary>`
      select ${summaryFor(user)} from ${withAuthors()}
      where articles.id in (
        select articles.id from ${found} order by ${order} limit ${input.limit} offset ${input.offset}
      )
      order by ${order}`;
    const [{ count }] = await sql<{ count: number }>`select count(*) from ${found}`;
    return { articles, articlesCount: count };
  },
});

export const getArticle = query({
  input: fields({ slug: text }),
  access: 'public',
  async run({ slug }, { user }): Promise<FullArticle> {
    const [article = notFound('article')] = await sql<Summary & { body: string }>`
      select ${summaryFor(user)}, body from ${withAuthors()} where ${hasSlug(slug)}`;
    return { ...article, html: renderMarkdown(article.body) };
  },
});

/** The tags in use, the most used first. */
export const listTags = query({
  input: fields({ limit: wholeNumber(1, 1000) }),
  access: 'public',
  async run({ limit }) {
    const rows = await database(Tag)
      .selectFrom('tags')
      .select('name')
      .groupBy('name')
      .orderBy(({ fn }) => fn.countAll(), 'desc')
      .orderBy('name')
      .limit(limit)
      .execute();
    return rows.map(({ name }) => name);
  },
});

export async function findArticle(slug: string): Promise<Row<typeof Article>> {
  const [article] = await sql<Row<typeof Article>>`select * from articles where ${hasSlug(slug)}`;
  return article ?? notFound('article');
}
