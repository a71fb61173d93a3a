import { flushSync, mount, unmount } from 'svelte';
import Table from './Table.svelte';

export function start(container) {
  const table = mount(Table, { target: container });
  return { ...table, done: flushSync, stop: () => unmount(table) };
}
