import MiniSearch, { type SearchOptions } from 'minisearch';
import { type Snippet, snippetOf } from './snippet.js';

/** The text under one heading. */
export interface Section {
  /** Its URL, without the base. */
  id: string;
  page: string;
  title: string;
  text: string;
  code: string;
  /** Searches, in lower case, for which this section comes first. */
  keywords: string[];
  isReference: boolean;
}

export interface Result {
  path: string;
  page: string;
  /** Undefined for the top of a page. */
  section: string | undefined;
  isReference: boolean;
  snippet: Snippet;
}

const MAX_RESULTS = 20;
const MAX_PER_PAGE = 3;

/** A name such as `bad-attribute` stays whole. */
const namesIn = (text: string): string[] =>
  text.match(/[\p{L}\p{N}_]+(?:-[\p{L}\p{N}_]+)*/gu) ?? [];
const wordsIn = (text: string): string[] => text.match(/[\p{L}\p{N}_]+/gu) ?? [];
const namesAndWords = (text: string): string[] =>
  namesIn(text).flatMap((name) => (name.includes('-') ? [name, ...name.split('-')] : name));

/** From strict to forgiving. The first that finds anything wins, so a typing error costs no precision. */
const ATTEMPTS: SearchOptions[] = [
  { tokenize: namesIn },
  { tokenize: wordsIn },
  { tokenize: wordsIn, fuzzy: 0.2 },
];

/** Lower is better. The score decides only between results of the same rank. */
function rankOf({ id, page, title, keywords, isReference }: Section, query: string): number {
  const isTop = !id.includes('#');
  const wanted = wordsIn(query.toLowerCase());
  const heading = wordsIn(title.toLowerCase());
  // "Migrations" is the heading for "migration", and "Cross-site scripting (XSS)" for "XSS".
  const isExact =
    heading.join(' ').replace(/s$/, '') === wanted.join(' ').replace(/s$/, '') ||
    title.toLowerCase().includes(`(${query.toLowerCase()})`);
  const isInHeading = wanted.every((word) => heading.some((other) => other.startsWith(word)));
  const hasWholeWords = wanted.every((word) => heading.includes(word));
  const isExport = isReference && !isTop && title.replace(/ \(type\)$/, '') === query;
  const conditions = [
    keywords.includes(query.toLowerCase()),
    // A guide comes before an export of the same name, as for "relay".
    !isReference && isTop && title.toLowerCase() === query.toLowerCase(),
    isExport,
    !isReference && isTop && isExact,
    isReference && isTop && page === query,
    !isReference && isTop && isInHeading,
    !isReference && isExact,
    !isReference && hasWholeWords,
    !isReference && isInHeading,
    !isReference,
    true,
  ];
  return conditions.indexOf(true);
}

/** Indexes the sections, and resolves to the function that searches them. */
export async function createSearch(sections: Section[]): Promise<(query: string) => Result[]> {
  const byId = new Map(sections.map((section) => [section.id, section]));
  const index = new MiniSearch<Section>({
    fields: ['page', 'title', 'text', 'code', 'keywords'],
    tokenize: namesAndWords,
    searchOptions: { prefix: true, combineWith: 'AND', boost: { title: 4, page: 2, code: 0.5 } },
  });
  // In pieces, so that typing goes on meanwhile.
  await index.addAllAsync(sections, { chunkSize: 200 });

  return (typed) => {
    // A pasted warning ends with its code.
    const query = /\[([a-z]+(?:-[a-z]+)+)]/.exec(typed)?.[1] ?? typed;
    let matches: ReturnType<typeof index.search> = [];
    for (const options of ATTEMPTS) {
      if (matches.length === 0) matches = index.search(query, options);
    }
    const counts = new Map<string, number>();
    return matches
      .map(({ id, terms }) => {
        const section = byId.get(id as string)!;
        return { section, terms, rank: rankOf(section, query) };
      })
      .sort((one, other) => one.rank - other.rank)
      .filter(
        ({ section: { page } }) =>
          counts.set(page, (counts.get(page) ?? 0) + 1).get(page)! <= MAX_PER_PAGE,
      )
      .slice(0, MAX_RESULTS)
      .map(({ section: { id, page, title, text, code, isReference }, terms }) => ({
        path: id,
        page,
        section: id.includes('#') ? title : undefined,
        isReference,
        snippet: snippetOf([text, code], terms),
      }));
  };
}
