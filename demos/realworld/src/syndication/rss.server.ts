import { Feed } from 'feed';
import { href } from 'sconce/router';
import { endpoint } from 'sconce/server';
import { originOf } from '../accounts/origin.server.js';
import { listArticles } from '../articles/reading.server.js';
import { firstSlugs } from '../articles/slug.server.js';
import { paths } from '../paths.js';
import { allowedInXml, escaped, forCdata } from './xml-text.js';

export const rss = endpoint('GET /feed.xml', {
  access: 'public',
  origins: '*',
  async run({ request }) {
    const origin = originOf(request);
    const { articles } = await listArticles({ limit: 20 });
    const first = await firstSlugs(articles.map(({ slug }) => slug));
    const feed = new Feed({
      title: 'Conduit',
      description: 'Notes from people who make and mend things.',
      language: 'en',
      link: origin + href('/'),
      feed: origin + href('/feed.xml'),
      updated: articles[0]?.createdAt,
    });
    for (const { slug, title, description, tagList, createdAt } of articles) {
      feed.addItem({
        title: forCdata(title),
        link: origin + paths.article(slug),
        // A new guid would show a retitled article as a new one.
        guid: origin + paths.article(first.get(slug) ?? slug),
        // Feed readers take a description for HTML.
        description: escaped(description),
        category: tagList.map((tag) => ({ name: allowedInXml(tag) })),
        date: createdAt,
      });
    }
    return new Response(feed.rss2(), {
      headers: { 'content-type': 'application/rss+xml; charset=utf-8' },
    });
  },
});
