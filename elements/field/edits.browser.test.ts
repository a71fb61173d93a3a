// What a user does to a field.
import { expect } from 'chai';
import { bind, html, signal } from 'sconce';
import 'sconce/elements/field';
import { compare, entries, flags, inner } from '../../test/support/compare.js';
import { realClick } from '../../test/support/controls.js';
import { afterTest, captureWarnings, show } from '../../test/support/dom.js';
import { served } from '../../test/support/serving.js';
import { becomes, frames, page, press, type } from '../../test/support/using.js';

const HALF_TYPED = { date: '1', time: '1', 'datetime-local': '1', number: '1e' };
const SUBMITS = {
  Enter: () => press('Enter'),
  'a click': (form) => realClick(form.querySelector('button')),
  'requestSubmit()': (form) => form.requestSubmit(),
};

/** Notes the events of an edit, as the first listener in the page has them. */
function noteEvents({ form, control, see }) {
  const stop = new AbortController();
  afterTest(() => stop.abort());
  for (const name of ['beforeinput', 'input', 'change', 'submit', 'invalid'])
    window.addEventListener(
      name,
      ({ target, inputType }) =>
        // Some browsers announce the line break that Enter never makes, and do so before they submit.
        form.contains(target) &&
        inputType !== 'insertLineBreak' &&
        see(name, inputType, target === control, control.value, entries(form)),
      { capture: true, signal: stop.signal },
    );
}

const edit = (attributes, ...steps) => [
  `<control name="a" ${attributes}></control><button>Go</button>`,
  async (scene) => {
    const { form, control, see } = scene;
    noteEvents(scene);
    control.focus();
    for (const step of steps) {
      await (typeof step === 'function'
        ? step(control, form)
        : /^[A-Z]/.test(step)
          ? press(step)
          : type(step));
      see(control.value, flags(control), control.validationMessage);
    }
  },
];

compare('sconce-field', 'input', {
  ...Object.fromEntries(
    Object.entries(HALF_TYPED).flatMap(([kind, text]) =>
      Object.entries(SUBMITS).map(([how, submit]) => [
        `half a ${kind} stops ${how}`,
        edit(`type="${kind}"`, text, (_control, form) => submit(form)),
      ]),
    ),
  ),
  'half a date that is required': edit('type="date" required', '1', 'Enter'),
  'half a date that is taken back': edit(
    'type="date"',
    '1',
    'ArrowLeft',
    'Backspace',
    (_control, form) => form.requestSubmit(),
  ),
  'a script clears half a number': edit(
    'type="number"',
    '1e',
    () => frames(),
    (control) => (control.value = ''),
    '2',
  ),
  'a script replaces half a date': edit(
    'type="date"',
    '1',
    (control) => (control.value = '2024-02-29'),
  ),
  'a reset clears half a time': edit('type="time"', '1', (_control, form) => form.reset()),
  'a number, key by key': edit(
    'type="number" step="any"',
    '-',
    '0',
    '.',
    '5',
    '0',
    'e',
    '1',
    'Enter',
  ),
  'a number that starts oddly': edit('type="number" step="any"', '+', '.', '5', 'Tab'),
  'arrow keys step from the default': edit(
    'type="number" value="1.5"',
    'ArrowUp',
    'ArrowUp',
    'Enter',
  ),
  'a range': edit('type="range" step="10"', 'ArrowRight', 'End', 'Tab'),
  'an email address with spaces': edit('type="email" multiple', ' a@ü.de', ', ', 'b@c ', 'Enter'),
  'too short only after an edit': edit(
    'minlength="4" value="a"',
    'End',
    'b',
    'Enter',
    () => frames(),
    (control) => (control.value = 'c'),
    'Enter',
  ),
  'too long only after an edit': edit(
    'maxlength="2" value="abcd"',
    'End',
    'e',
    'Backspace',
    'Enter',
  ),
  'read-only': edit('readonly required', 'a', 'Enter'),
  'Enter twice': edit('', 'a', 'Enter', 'Enter', 'b', 'Enter', 'Tab'),
  'Enter after an edit that was taken back': edit('', 'a', 'Backspace', 'Enter', 'Tab'),
  'Enter that the page cancels': edit(
    '',
    'a',
    (_control, form) => form.addEventListener('keypress', (event) => event.preventDefault()),
    'Enter',
  ),
  tabindex: [
    '<button type="button" tabindex="1">A</button><control tabindex="-1"></control><button type="button" tabindex="3">B</button>',
    async ({ form, control, see }) => {
      for (const tabIndex of [-1, 2]) {
        control.tabIndex = tabIndex;
        form.firstChild.focus();
        await press('Tab');
        see(document.activeElement === control);
      }
      await type('x');
      await press('Tab');
      see(control.value, document.activeElement.textContent);
    },
  ],
});

compare('sconce-field multiline', 'textarea', {
  'lines, and their length': edit('minlength="4" maxlength="5"', 'a', 'Enter', 'bcde', 'Tab'),
});

describe('<sconce-field>', () => {
  it('keeps half a number when a framework writes the edit back', async () => {
    const field = await page('<sconce-field type="number" step="any"></sconce-field>');
    field.addEventListener('input', ({ target: { value } }) =>
      queueMicrotask(() => (field.value = value)),
    );
    field.focus();
    await type('1e2');
    expect(field.value).to.equal('1e2');
  });

  it('binds to a date', async () => {
    const day = signal(new Date('2024-02-27'));
    const field = show(
      html`<sconce-field type="date" ${bind(day, { property: 'valueAsDate' })}></sconce-field>`,
    ).firstElementChild;
    expect(field.value).to.equal('2024-02-27');
    field.focus();
    await press('ArrowUp');
    expect([field.value === '2024-02-27', day.get()]).to.deep.equal([false, new Date(field.value)]);
  });

  it('hydrates with each kind of control, and keeps an edit that came first', async () => {
    const warnings = captureWarnings();
    const { root, lost } = await served(
      () => html`
        <form>
          <sconce-field name="a" type="number" value="1.5" enterkeyhint="go"></sconce-field>
          <sconce-field name="b" type="range" value="200" max="300" list="marks"></sconce-field>
          <sconce-field name="c" type="file"></sconce-field>
          <sconce-field name="d" multiline wrap="hard" cols="30">Text</sconce-field>
          <sconce-field name="e" type="hidden" value="x"></sconce-field>
          <datalist id="marks"><option value="100"></option></datalist>
        </form>
      `,
      { tamper: (tree) => (inner(tree.querySelector('sconce-field')).value = '2.5') },
    );
    const form = root.querySelector('form');
    await becomes(
      () => entries(form),
      ['a=2.5', 'b=200', 'c=:0:application/octet-stream', 'd=Text', 'e=x'],
    );
    expect([lost(), warnings, form.checkValidity()]).to.deep.equal([[], [], true]);
    expect([
      inner(form.a).getAttribute('enterkeyhint'),
      inner(form.b).list.options.length,
    ]).to.deep.equal(['go', 1]);
  });
});
