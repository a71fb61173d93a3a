import { bind, classes, flush, html, signal, use, view, when, type TemplateResult } from 'sconce';
import { onKey } from './on-key.js';
import type { Todo, TodoList } from './todo-list.js';

/** One row. It is a view, not an element, because the `<li>` must be a child of the list. */
export const TodoItem = view((todo: Todo, list: TodoList) => {
  const { title, completed } = todo;
  const editing = signal(false);
  const draft = signal('');
  let editButton: HTMLElement | undefined;

  function startEditing(): void {
    draft.set(title.get());
    editing.set(true);
  }

  function save(): void {
    // Closing the field blurs it, which must not save what Escape discarded.
    if (!editing.get()) {
      return;
    }
    editing.set(false);
    const text = draft.get().trim();
    if (text) {
      title.set(text);
    } else {
      list.remove(todo);
    }
  }

  function closeAndRefocus(): void {
    editing.set(false);
    // The button cannot take focus until the row shows it again.
    flush();
    editButton?.focus();
  }

  function saveAndRefocus(): void {
    save();
    closeAndRefocus();
  }

  const editField = (): TemplateResult => html`
    <input
      class="edit"
      aria-label="Edit todo"
      ${bind(draft)}
      ${use((input) => input.focus())}
      ${onKey('Enter', saveAndRefocus)}
      ${onKey('Escape', closeAndRefocus)}
      @blur=${save}
    />
  `;

  return html`
    <li ${classes({ completed, editing })}>
      <div class="view">
        <input class="toggle" type="checkbox" aria-label=${title} ${bind(completed)} />
        <label @dblclick=${startEditing}>${title}</label>
        <button
          class="start-edit"
          aria-label="Edit ${title}"
          ${use((button) => {
            editButton = button;
          })}
          @click=${startEditing}
        >Edit</button>
        <button
          class="destroy"
          aria-label="Delete ${title}"
          @click=${() => list.remove(todo)}
        ></button>
      </div>
      ${when(editing, editField)}
    </li>
  `;
});
