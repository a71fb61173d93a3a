import { database } from 'sconce/data';
import { Article } from './tables.server.js';

/** A slug for `title` that is free, or that is the `current` one of the article. */
export async function freeSlug(title: string, current?: string): Promise<string> {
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

  const similar = await database(Article)
    .selectFrom('articles')
    .select('slug')
    .where('slug', 'like', `${stem}%`)
    .execute();
  // /api/articles/feed is not an article.
  const taken = new Set(['feed', ...similar.map(({ slug }) => slug)]);
  let slug = stem;
  for (let number = 2; taken.has(slug) && slug !== current; number++) {
    slug = `${stem}-${number}`;
  }
  return slug;
}
