import { fetchOnce } from '../fetch-once.js';
import type { Result, Section } from './search-index.js';

type Search = (query: string) => Result[];

let loading: Promise<Search> | undefined;

async function load(): Promise<Search> {
  const [{ createSearch }, sections] = await Promise.all([
    import('./search-index.js'),
    fetchOnce('/sections.json'),
  ]);
  return createSearch(JSON.parse(sections) as Section[]);
}

/** Loads the index at its first use, and again after a failure. */
export function loadSearch(): Promise<Search> {
  return (loading ??= load().catch((error: unknown) => {
    loading = undefined;
    throw error;
  }));
}
