// Never run. Svelte's own tools check a tag against this table.
import type { SvelteHTMLElements } from 'svelte/elements';

export const tags: SvelteHTMLElements['lamp-card'][] = [
  { name: 'Hall', maxWatts: 40, class: 'wide', 'onkebab-case': ({ detail }) => detail.toFixed() },
  // @ts-expect-error -- maxWatts is a number.
  { name: 'Hall', maxWatts: '40' },
];
