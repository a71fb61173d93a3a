import { effect, onCleanup } from 'sconce';
import { parseTodos } from './parse-todos.js';
import type { TodoList } from './todo-list.js';

const storageKey = 'todos-sconce';
const notSaving = 'This browser’s storage is full or blocked, so your changes are not being saved.';

/** Keeps the list and localStorage in step, across tabs too, until the caller's owner ends. */
export function persist(list: TodoList, report: (problem: string) => void): void {
  // False while storage may hold something that has been neither read nor copied.
  let mayOverwrite = false;

  function load(): void {
    mayOverwrite = false;
    try {
      const text = localStorage.getItem(storageKey) ?? '[]';
      const { todos, damaged } = parseTodos(text);
      list.restore(todos);
      if (damaged) {
        const copyKey = `${storageKey}-damaged-${Date.now()}`;
        localStorage.setItem(copyKey, text);
        report(
          `Some saved todos could not be read. The original is in localStorage as “${copyKey}”.`,
        );
      }
      mayOverwrite = true;
    } catch {
      report(notSaving);
    }
  }

  function save(): void {
    // Reading every field is what makes this effect run again when one changes.
    const text = JSON.stringify(list);
    try {
      if (mayOverwrite) {
        localStorage.setItem(storageKey, text);
      }
    } catch {
      report(notSaving);
    }
  }

  function followOtherTab({ key }: StorageEvent): void {
    // The key is null when all of storage was cleared.
    if (key === storageKey || key === null) {
      load();
    }
  }

  load();
  effect(save);
  window.addEventListener('storage', followOtherTab);
  onCleanup(() => window.removeEventListener('storage', followOtherTab));
}
