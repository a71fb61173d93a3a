import { database, sql } from 'sconce/data';
import { FormerSlug } from './tables.server.js';

/** A slug for `title` that no article has or had, except the one with the id `own`. */
export async function freeSlug(title: string, own?: number): Promise<string> {
  const plain = title
    .normalize('NFKD')
    .replace(/(?<=\p{Script=Latin})\p{M}+|['’]/gu, '')
    .normalize()
    .toLowerCase();
  const words = [...plain]
    .slice(0, 80)
    .join('')
    .match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu);
  const stem = words?.join('-') ?? 'article';

  const similar = await sql<{ slug: string }>`
    select slug
    from (select slug, id from articles union all select slug, article from former_slugs) as used
    where slug like ${`${stem}%`} and id is distinct from ${own ?? null}`;
  // /api/articles/feed is not an article.
  const taken = new Set(['feed', ...similar.map(({ slug }) => slug)]);
  let slug = stem;
  for (let number = 2; taken.has(slug); number++) {
    slug = `${stem}-${number}`;
  }
  return slug;
}

export async function keepFormerSlug(article: number, slug: string): Promise<void> {
  await database(FormerSlug)
    .insertInto('former_slugs')
    .values({ article, slug })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

/** The first slug of each of these articles that has had another, by its slug of today. */
export async function firstSlugs(slugs: string[]): Promise<Map<string, string>> {
  const rows = await sql<{ slug: string; first: string }>`
    select distinct on (article) articles.slug, former_slugs.slug as first
    from former_slugs join articles on articles.id = article
    where articles.slug = any(${slugs})
    order by article, former_slugs.id`;
  return new Map(rows.map(({ slug, first }) => [slug, first]));
}
