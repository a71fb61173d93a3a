import { database } from 'sconce/data';
import { href } from 'sconce/router';
import { endpoint } from 'sconce/server';
import { originOf } from '../accounts/origin.server.js';
import { Person } from '../accounts/tables.server.js';
import { Article } from '../articles/tables.server.js';
import { paths } from '../paths.js';
import { escaped } from './xml-text.js';

/** With their authors and the home page, these stay within a sitemap's 50,000 URLs. */
const MOST_ARTICLES = 24_999;

export const sitemap = endpoint('GET /sitemap.xml', {
  access: 'public',
  async run({ request }) {
    const articles = await database(Article, Person)
      .selectFrom('articles')
      .innerJoin('users', 'users.id', 'articles.author')
      .select(['slug', 'name', 'articles.updatedAt'])
      .orderBy('articles.updatedAt', 'desc')
      .limit(MOST_ARTICLES)
      .execute();
    const origin = originOf(request);
    const entry = (path: string, changed?: Date): string =>
      `<url><loc>${escaped(origin + path)}</loc>${changed ? `<lastmod>${changed.toISOString()}</lastmod>` : ''}</url>`;
    const lines = [
      '<?xml version="1.0" encoding="UTF-8"?>',
      '<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">',
      entry(href('/')),
      ...articles.map(({ slug, updatedAt }) => entry(paths.article(slug), updatedAt)),
      ...new Set(articles.map(({ name }) => entry(paths.profile(name)))),
      '</urlset>',
    ];
    return new Response(lines.join('\n'), {
      headers: { 'content-type': 'application/xml; charset=utf-8' },
    });
  },
});

export const robots = endpoint('GET /robots.txt', {
  access: 'public',
  run: ({ request }) =>
    new Response(`User-agent: *\nAllow: /\nSitemap: ${originOf(request)}${href('/sitemap.xml')}\n`),
});
