import {
  bind,
  classes,
  Component,
  computed,
  define,
  each,
  html,
  signal,
  when,
  type TemplateResult,
} from 'sconce';
import { onKey } from './on-key.js';
import { persist } from './persist.js';
import { followHash, routes, type Filter } from './routes.js';
import { TodoItem } from './todo-item.js';
import { TodoList } from './todo-list.js';

/** The whole app. It uses the light DOM, where TodoMVC's style sheet and selectors reach it. */
export class TodoApp extends Component({ shadow: false }) {
  #list = new TodoList();
  #filter = signal<Filter>('all');
  #newTitle = signal('');
  #storageProblem = signal('');

  #shown = computed(() => this.#list[this.#filter.get()].get());
  #empty = computed(() => this.#list.all.get().length === 0);
  #remaining = computed(() => this.#list.active.get().length);
  #allCompleted = computed(() => !this.#empty.get() && this.#remaining.get() === 0);

  #add = (): void => {
    const title = this.#newTitle.get().trim();
    if (title) {
      this.#list.add(title);
      this.#newTitle.set('');
    }
  };

  connected(): void {
    followHash(this.#filter);
    persist(this.#list, (problem) => this.#storageProblem.set(problem));
  }

  render(): TemplateResult {
    return html`
      <section class="todoapp">
        <header class="header">
          <h1>todos</h1>
          <input
            class="new-todo"
            placeholder="What needs to be done?"
            aria-label="New todo"
            autofocus
            ${bind(this.#newTitle)}
            ${onKey('Enter', this.#add)}
          />
        </header>
        ${this.#main()} ${this.#footer()}
      </section>
      ${when(
        this.#storageProblem,
        () => html`<p class="storage-problem" role="alert">${this.#storageProblem}</p>`,
      )}
    `;
  }

  #main(): TemplateResult {
    return html`
      <section class="main" ?hidden=${this.#empty}>
        <input
          id="toggle-all"
          class="toggle-all"
          type="checkbox"
          .checked=${this.#allCompleted}
          @change=${() => this.#list.completeAll(!this.#allCompleted.get())}
        />
        <label for="toggle-all">Mark all as complete</label>
        <ul class="todo-list">
          ${each(
            this.#shown,
            (todo) => todo.id,
            (todo) => TodoItem(todo, this.#list),
          )}
        </ul>
      </section>
    `;
  }

  #footer(): TemplateResult {
    const unit = (): string => (this.#remaining.get() === 1 ? 'item' : 'items');
    const links = routes.map(({ filter, hash, label }) => {
      const selected = (): boolean => this.#filter.get() === filter;
      return html`
        <li><a href=${hash} aria-current=${selected} ${classes({ selected })}>${label}</a></li>
      `;
    });

    return html`
      <footer class="footer" ?hidden=${this.#empty}>
        <span class="todo-count"><strong>${this.#remaining}</strong> ${unit} left</span>
        <ul class="filters">${links}</ul>
        <button
          class="clear-completed"
          ?hidden=${() => this.#list.completed.get().length === 0}
          @click=${() => this.#list.clearCompleted()}
        >Clear completed</button>
      </footer>
    `;
  }
}

define('todo-app', TodoApp);
