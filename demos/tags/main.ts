import { bind, classes, each, mount, on, type Signal, signal, signalList, view } from 'sconce';
import { button, footer, form, input, label, li, span, ul } from 'sconce/tags';

interface Todo {
  title: string;
  done: Signal<boolean>;
}

const quietButton = button.with({ type: 'button', class: 'quiet' });

const TodoList = view((titles: string[]) => {
  const todos = signalList<Todo>(titles.map((title) => ({ title, done: signal(false) })));
  const draft = signal('');
  const left = (): number => todos.get().filter((todo) => !todo.done.get()).length;
  const field = input({ 'aria-label': 'New to-do', placeholder: 'What needs doing?' }, bind(draft));

  function add(event: Event): void {
    event.preventDefault();
    const title = draft.get().trim();
    if (title !== '') {
      todos.push({ title, done: signal(false) });
    }
    draft.set('');
  }

  const rows = each(
    todos,
    (todo) => todo,
    ({ title, done }, index) =>
      li(
        { class: 'row' },
        classes({ done }),
        label({ class: 'row' }, input({ type: 'checkbox' }, bind(done)), span(title)),
        quietButton(
          '↑',
          { 'aria-label': `Move ${title} up` },
          on('click', () => todos.move(index.get(), Math.max(index.get() - 1, 0))),
        ),
        quietButton(
          '✕',
          { 'aria-label': `Remove ${title}` },
          on('click', () => todos.splice(index.get(), 1)),
        ),
      ),
  );

  return [
    form({ class: 'row' }, on('submit', add), field, button({ class: 'primary' }, 'Add')),
    ul({ class: 'list' }, rows),
    footer(
      { class: 'row' },
      span({ class: 'muted', role: 'status' }, left, ' left'),
      quietButton(
        'Clear done',
        { disabled: () => left() === todos.get().length },
        on('click', () => todos.update((all) => all.filter((todo) => !todo.done.get()))),
      ),
    ),
  ];
});

mount(TodoList(['Trim the wicks', 'Polish the brass']), document.querySelector('.widget')!);
