import { onCleanup, type Signal } from 'sconce';

export const routes = [
  { filter: 'all', hash: '#/', label: 'All' },
  { filter: 'active', hash: '#/active', label: 'Active' },
  { filter: 'completed', hash: '#/completed', label: 'Completed' },
] as const;

export type Filter = (typeof routes)[number]['filter'];

/** Sets the filter from the address, now and until the caller's owner ends. */
export function followHash(filter: Signal<Filter>): void {
  function read(): void {
    filter.set(routes.find(({ hash }) => hash === location.hash)?.filter ?? 'all');
  }

  read();
  window.addEventListener('hashchange', read);
  onCleanup(() => window.removeEventListener('hashchange', read));
}
