import MiniSearch from 'minisearch';
import type { Choice } from 'sconce/elements/combobox';
import { href } from 'sconce/router';

interface Section {
  id: string;
  page: string;
  title: string;
  text: string;
}

let loading: Promise<MiniSearch<Section>> | undefined;

async function loadIndex(): Promise<MiniSearch<Section>> {
  const index = new MiniSearch<Section>({
    fields: ['page', 'title', 'text'],
    storeFields: ['page', 'title'],
  });
  index.addAll((await (await fetch(href('/sections.json'))).json()) as Section[]);
  return index;
}

/** The best sections for `text`, each with its address as its value. */
export async function search(text: string): Promise<Choice[]> {
  const index = await (loading ??= loadIndex()).catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return index
    .search(text, { prefix: true, fuzzy: 0.15, combineWith: 'AND', boost: { title: 3, page: 2 } })
    .slice(0, 10)
    .map(({ id, page, title }) => ({
      value: id,
      label: page === title ? page : `${page} › ${title}`,
    }));
}
