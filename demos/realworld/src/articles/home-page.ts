import { html, view, when } from 'sconce';
import { watch } from 'sconce/live';
import { href } from 'sconce/router';
import { me } from '../accounts/me.js';
import { paths } from '../paths.js';
import { navLink } from '../ui/nav-link.js';
import { ArticleList } from './article-list.js';
import { listTags } from './reading.server.js';
import { tagLinks } from './tag-links.js';

export const HomePage = view((feed: 'global' | 'followed' | 'tag', tag?: string) => {
  const tags = watch(listTags, { limit: 20 });
  const { heading, filter, whenEmpty } = {
    global: {
      heading: 'Notes from people who make and mend things',
      filter: {},
      whenEmpty: 'Nobody has written anything yet.',
    },
    followed: {
      heading: 'From the people you follow',
      filter: { followed: true },
      whenEmpty: 'Follow an author, and their articles will show here.',
    },
    tag: { heading: `Tagged “${tag}”`, filter: { tag }, whenEmpty: 'No article has this tag.' },
  }[feed];
  return html`
    <header class="page-heading"><h1>${heading}</h1></header>
    <div class="columns">
      <div>
        <nav class="tabs" aria-label="Feeds">
          ${navLink(href('/'), 'Global feed')}
          ${when(me, () => navLink(href('/following'), 'Your feed'))}
          ${tag && navLink(paths.tag(tag), `#${tag}`)}
        </nav>
        ${ArticleList(filter, whenEmpty)}
      </div>
      <nav class="panel" aria-labelledby="popular-tags" ?hidden=${() => !tags.get()?.length}>
        <h2 id="popular-tags">Popular tags</h2>
        ${() => tagLinks(tags.get() ?? [])}
      </nav>
    </div>
  `;
});
