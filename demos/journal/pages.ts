import { computed, each, html, resource, suspense, view } from 'sconce';
import { href, navigate, type RouteContext, status } from 'sconce/router';
import { type Entry, findEntries, loadEntry, loadRelated } from './entries.js';

const loading = html`<p class="muted" role="status">Loading…</p>`;

function entryList(entries: () => Entry[] | undefined): unknown {
  const row = ({ slug, title, text }: Entry): unknown =>
    html`<li><a href=${href(`/entries/${slug}`)}>${title}</a><p class="muted">${text}</p></li>`;
  return html`<ul class="list">${each(entries, (entry) => entry.slug, row)}</ul>`;
}

export const Home = view((context: RouteContext) => {
  const query = (): string => context.query.get('q') ?? '';
  const entries = resource(() => findEntries(query()), { key: () => `entries/${query()}` });
  // Without script, the form does the same by itself.
  const search = (event: SubmitEvent): void => {
    event.preventDefault();
    const q = String(new FormData(event.target as HTMLFormElement).get('q'));
    navigate(`/?${new URLSearchParams({ q })}`);
  };
  return html`
    <h1>A lamplighter's journal</h1>
    <p class="muted">Rendered on the server, and alive in the browser. Try it with script turned off.</p>
    <form class="row" role="search" @submit=${search}>
      <input type="search" name="q" aria-label="Search" .value=${computed(query)} /><button class="primary">Search</button>
    </form>
    ${suspense(() => entryList(() => entries.get()), loading)}
    ${() => (entries.get()?.length === 0 ? html`<p role="status">No entry has that word.</p>` : null)}
  `;
});

export const EntryPage = view((slug: string) => {
  const entry = resource(() => loadEntry(slug), { key: `entry/${slug}` });
  const related = resource(() => loadRelated(slug), { key: `related/${slug}` });
  const article = (): unknown => {
    const found = entry.get();
    return found === undefined
      ? NotFound()
      : html`
          <h1>${found.title}</h1>
          <p class="muted">${found.date.toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' })}</p>
          <p>${found.text}</p>
          <candle-button count=${found.text.length % 9}><button class="primary">Light a candle</button></candle-button>
        `;
  };
  return html`
    ${() => (entry.loading.get() || entry.get() ? null : status(404))} ${suspense(article, loading)}
    <h2>Read next</h2>
    ${suspense(() => entryList(() => related.get()), loading)}
  `;
});

export function NotFound(): unknown {
  return html`<h1>Not found</h1><p>There is no such page. <a href=${href('/')}>See all entries.</a></p>`;
}
