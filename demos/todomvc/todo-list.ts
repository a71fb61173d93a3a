import { computed, signal, type Signal } from 'sconce';

/** A todo as it is stored. */
export interface TodoData {
  id: string;
  title: string;
  completed: boolean;
}

/** Each field is a signal, so a change to one todo touches only its own holes. */
export interface Todo {
  readonly id: string;
  readonly title: Signal<string>;
  readonly completed: Signal<boolean>;
}

// Not crypto.randomUUID: a phone that opens the demo over plain HTTP does not have it.
export const createId = (): string => Math.random().toString(36).slice(2);

function createTodo({ id, title, completed }: TodoData): Todo {
  return { id, title: signal(title), completed: signal(completed) };
}

/** The todos, and all that can be done to them. It knows nothing of the DOM or of storage. */
export class TodoList {
  readonly all = signal<readonly Todo[]>([]);
  readonly active = computed(() => this.all.get().filter((todo) => !todo.completed.get()));
  readonly completed = computed(() => this.all.get().filter((todo) => todo.completed.get()));

  add(title: string): void {
    const todo = createTodo({ id: createId(), title, completed: false });
    this.all.update((todos) => [...todos, todo]);
  }

  remove(todo: Todo): void {
    this.all.update((todos) => todos.filter((other) => other !== todo));
  }

  completeAll(completed: boolean): void {
    for (const todo of this.all.get()) {
      todo.completed.set(completed);
    }
  }

  clearCompleted(): void {
    this.all.set(this.active.get());
  }

  /** Replaces the todos. Those already here keep their identity, so an edit in progress goes on. */
  restore(data: TodoData[]): void {
    const known = new Map(this.all.peek().map((todo) => [todo.id, todo]));
    this.all.set(
      data.map((item) => {
        const todo = known.get(item.id) ?? createTodo(item);
        todo.title.set(item.title);
        todo.completed.set(item.completed);
        return todo;
      }),
    );
  }

  toJSON(): TodoData[] {
    return this.all
      .get()
      .map(({ id, title, completed }) => ({ id, title: title.get(), completed: completed.get() }));
  }
}
