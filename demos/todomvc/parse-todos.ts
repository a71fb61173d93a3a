import { createId, type TodoData } from './todo-list.js';

/** Reads every todo it can from stored text. `damaged` says that something else was there too. */
export function parseTodos(text: string): { todos: TodoData[]; damaged: boolean } {
  const items = parseJson(text);
  if (!Array.isArray(items)) {
    return { todos: [], damaged: true };
  }

  const ids = new Set<string>();
  const todos = items.filter(isTodo).map((item) => {
    // A missing or repeated id is no reason to lose a todo.
    const id = typeof item.id === 'string' && !ids.has(item.id) ? item.id : createId();
    ids.add(id);
    return { id, title: item.title, completed: item.completed };
  });
  return { todos, damaged: todos.length < items.length };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function isTodo(item: unknown): item is Omit<TodoData, 'id'> & { id?: unknown } {
  const { title, completed } = (item ?? {}) as Record<string, unknown>;
  return typeof title === 'string' && typeof completed === 'boolean';
}
