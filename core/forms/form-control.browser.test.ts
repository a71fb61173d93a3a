import { expect } from 'chai';
import { bind, Component, define, html, prop, settled, signal } from 'sconce';
import 'sconce/elements/field';
import 'sconce/elements/switch';
import { FormControl } from 'sconce/forms';
import { realClick } from '../../test/support/controls.js';
import {
  captureWarnings,
  container,
  defineUnique,
  expectWarnings,
  show,
  uniqueTag,
} from '../../test/support/dom.js';
import {
  becomes,
  expectAccessible,
  frames,
  listen,
  page,
  press,
  type,
} from '../../test/support/using.js';

class PlainInput extends FormControl() {
  render() {
    return html`<input ${bind(this.$.value)} />`;
  }
}
define('plain-input', PlainInput);

const entries = (form) => [...new FormData(form)].join(' ');
const shown = (control) => (control.shadowRoot?.querySelector('input') ?? control).value;
const flags = ({ validity }) =>
  Object.keys(ValidityState.prototype)
    .filter((name) => validity[name])
    .join();

/** Each case is a form, with `<control>` in it, and what to do there. It notes what it sees. */
const textCases = {
  'form data': [
    '<control name="a" value="x"></control><control></control><control name="b"></control>',
    ({ form, control, see }) => {
      see(
        entries(form),
        control.value,
        control.name,
        form.elements.a === control,
        control.form === form,
      );
      for (const value of ['y', 5, null]) {
        control.value = value;
        see(entries(form), control.value, control.getAttribute('value'));
      }
    },
  ],
  'validity, straight after a value is set': [
    '<control name="a" required></control>',
    ({ form, control, see }) => {
      for (const value of ['', 'x', '']) {
        control.value = value;
        see(
          form.checkValidity(),
          control.matches(':invalid'),
          flags(control),
          control.validationMessage,
        );
      }
      const heard = listen(control, 'invalid');
      see(control.checkValidity(), heard, control.willValidate);
      control.required = false;
      see(form.checkValidity(), control.hasAttribute('required'));
    },
  ],
  'a custom message': [
    '<control name="a" required></control>',
    ({ form, control, see }) => {
      for (const [message, value] of [
        ['Taken.', ''],
        ['Taken.', 'x'],
        ['', 'x'],
      ]) {
        control.setCustomValidity(message);
        control.value = value;
        see(form.checkValidity(), flags(control), control.validationMessage);
      }
    },
  ],
  'reset, and the value attribute': [
    '<control name="a" value="one"></control>',
    async ({ form, control, see }) => {
      const heard = listen(form, 'input', 'change');
      control.setAttribute('value', 'two');
      see(control.value);
      control.value = 'set';
      control.defaultValue = 'three';
      see(control.value, control.defaultValue);
      form.reset();
      see(entries(form), heard);
      control.focus();
      await type('x');
      form.reset();
      await frames(1);
      see(shown(control));
      control.removeAttribute('value');
      see(entries(form));
    },
  ],
  'a disabled fieldset': [
    '<fieldset><control name="a" required></control></fieldset>',
    async ({ form, control, see }) => {
      for (const [target, disabled] of [
        [form.firstChild, true],
        [form.firstChild, false],
        [control, true],
        [control, false],
      ]) {
        target.disabled = disabled;
        see(
          entries(form),
          form.checkValidity(),
          control.disabled,
          control.matches(':disabled'),
          control.validationMessage,
        );
        await frames(1);
        control.focus();
        see(
          document.activeElement === control,
          (control.shadowRoot?.querySelector('input') ?? control).matches(':disabled'),
        );
        control.blur();
      }
    },
  ],
  'form="id", and a changed name': [
    '</form><form id="far"></form><control name="a" value="x" form="far"></control><form>',
    ({ control, see }) => {
      const far = document.getElementById('far');
      see(entries(far), control.form === far);
      control.name = 'b';
      see(entries(far), control.getAttribute('name'));
      control.setAttribute('name', 'c');
      see(entries(far), control.name);
      control.removeAttribute('form');
      see(entries(far), control.form);
    },
  ],
  'labels and focus()': [
    '<button type="button">Before</button><label for="it">Name</label><control id="it"></control><button type="button">After</button>',
    async ({ form, control, see }) => {
      const heard = listen(control, 'focus', 'blur');
      await realClick(form.querySelector('label'));
      await type('x');
      see(control.labels.length, control.value, document.activeElement === control);
      await press('Tab');
      see(document.activeElement.textContent);
      control.focus();
      see(document.activeElement === control, heard);
      await expectAccessible(form);
    },
  ],
  'focus(), straight after it is enabled': [
    '<control disabled></control>',
    ({ control, see }) => {
      control.disabled = false;
      control.focus();
      see(document.activeElement === control);
    },
  ],
  'one input an edit, one change a commit, and none for a script': [
    '<control name="a"></control><button type="button">After</button>',
    async ({ form, control, see }) => {
      for (const name of ['input', 'change'])
        form.addEventListener(name, ({ target }) => see(name, target === control, entries(form)));
      control.focus();
      await type('ab');
      await press('Tab');
      control.value = 'set';
      await frames(1);
      control.focus();
      await press('Tab');
      see(shown(control));
    },
  ],
  ...Object.fromEntries(
    Object.entries({
      alone: '',
      'beside another field': '<input>',
      'with a default button':
        '<input><button type="button">No</button><button value="first">1</button><button value="second">2</button>',
      'with a disabled default button': '<button disabled>No</button>',
      'while another field is invalid': '<input required><button>Go</button>',
    }).map(([name, rest]) => [
      `Enter, ${name}`,
      [
        `<control name="a"></control>${rest}`,
        async ({ form, control, see }) => {
          form.addEventListener('change', () => see('change'));
          form.addEventListener('invalid', (event) => event.preventDefault(), true);
          form.addEventListener('submit', (event) =>
            see('submit', entries(form), event.submitter?.value),
          );
          control.focus();
          await type('x');
          await press('Enter');
          control.blur();
          control.addEventListener('keydown', (event) => event.preventDefault());
          control.focus();
          await press('Enter');
        },
      ],
    ]),
  ),
};

const constraintCases = Object.fromEntries(
  [
    ['type="email"', 'a', 'a@b.example'],
    ['pattern="\\d+"', 'a', '1'],
    ['type="number" min="2" max="8" step="2"', '1', '4', '9'],
    ['readonly required', ''],
  ].map(([attributes, ...values]) => [
    attributes,
    [
      `<control name="a" ${attributes}></control>`,
      ({ form, control, see }) => {
        for (const value of values) {
          control.value = value;
          see(
            form.checkValidity(),
            control.willValidate && flags(control),
            control.validationMessage,
          );
        }
      },
    ],
  ]),
);

const checkboxCases = {
  'checked, by script, key and label': [
    '<label for="it">Lamp</label><control id="it" name="a" required></control>',
    async ({ form, control, see }) => {
      const heard = listen(form, 'input', 'change');
      const clicks = listen(control, 'click');
      const look = () =>
        see(
          control.checked,
          entries(form),
          form.checkValidity(),
          control.validationMessage,
          heard.splice(0),
          clicks.splice(0),
        );
      for (const act of [
        () => {},
        () => (control.checked = true),
        () => control.click(),
        () => realClick(form.firstChild),
        () => press('Space'),
        () => realClick(control),
      ]) {
        await act();
        await frames(1);
        look();
      }
    },
  ],
  'click(), straight after it is enabled or checked': [
    '<control name="a" disabled></control>',
    ({ control, see }) => {
      for (const change of [{ disabled: false }, { checked: false }, { checked: true }]) {
        Object.assign(control, change).click();
        see(control.checked);
      }
    },
  ],
  'reset, and the checked attribute': [
    '<label><control name="a" value="yes" checked></control> Lamp</label>',
    async ({ form, control, see }) => {
      await realClick(control);
      see(entries(form), control.hasAttribute('checked'));
      form.reset();
      see(entries(form));
      await expectAccessible(form);
    },
  ],
};

async function run([markup, act], tag) {
  const html = markup
    .replace(/<control/g, `<${tag}`)
    .replace(/<\/control>/g, tag.includes('-') ? `</${tag}>` : '');
  const form = await page(`<form>${html}</form>`);
  const seen = [];
  form.addEventListener('submit', (event) => event.preventDefault());
  await act({
    form,
    control: form.parentNode.querySelector(tag.split(' ')[0]),
    see: (...values) => seen.push(structuredClone(values)),
  });
  form.parentNode.remove();
  return seen;
}

for (const [tag, native, cases] of [
  ['plain-input', 'input', textCases],
  ['sconce-field', 'input', { ...textCases, ...constraintCases }],
  ['sconce-switch', 'input type="checkbox"', checkboxCases],
]) {
  describe(`<${tag}> does what <${native}> does`, () => {
    for (const [name, steps] of Object.entries(cases))
      it(name, async () => {
        const expected = await run(steps, native);
        expect(expected).not.to.be.empty;
        expect(await run(steps, tag)).to.deep.equal(expected);
      });
  });
}

describe('a FormControl', () => {
  it('has its state restored on going back, as an input does', async () => {
    const iframe = container().appendChild(document.createElement('iframe'));
    const load = (go) =>
      new Promise((resolve) => ((iframe.onload = () => setTimeout(resolve)), go()));
    const values = () => [...iframe.contentDocument.forms[0].elements].map(({ value }) => value);
    await load(() => (iframe.src = '/test/fixtures/restored-form.html'));
    for (const control of iframe.contentDocument.forms[0].elements) {
      control.value = '';
      control.focus();
      await type('typed');
    }
    await load(() =>
      iframe.contentWindow.location.assign('/test/fixtures/restored-form.html?away'),
    );
    expect(values()).to.deep.equal(['default', 'default']);
    await load(() => iframe.contentWindow.history.back());
    await becomes(values, ['typed', 'typed']);
  });

  it('takes its message from validate(), and what it submits from formValue()', async () => {
    const most = signal(5);
    const tag = defineUnique(
      class extends FormControl({ props: { value: prop.number({ default: 0 }) } }) {
        validate = () => (this.value > most.get() ? `At most ${most.get()}.` : undefined);
        formValue = () => `${this.value} stars`;
        render() {
          return html`<button @click=${() => (this.value++, this.notifyChange())}>${() => this.userError}</button>`;
        }
      },
    );
    const form = await page(`<form><${tag} name="a" value="5"></${tag}></form>`);
    const [control, heard] = [form.firstChild, listen(form, 'input', 'change')];
    control.shadowRoot.querySelector('button').click();
    expect([entries(form), form.checkValidity(), heard]).to.deep.equal([
      'a,6 stars',
      false,
      ['input', 'change'],
    ]);
    await settled();
    expect([control.shadowRoot.textContent, control.matches(':state(user-invalid)')]).to.deep.equal(
      ['At most 5.', true],
    );
    most.set(9);
    await settled();
    expect([form.checkValidity(), control.shadowRoot.textContent]).to.deep.equal([true, '']);
    form.reset();
    expect([control.value, control.internals.role]).to.deep.equal([5, 'group']);
  });

  it('warns of an async validate()', async () => {
    const warnings = captureWarnings();
    const tag = defineUnique(
      class extends PlainInput {
        async validate() {}
      },
    );
    await page(`<form><${tag}></${tag}></form>`);
    expectWarnings(warnings, `<${tag}>: validate() cannot be async`);
  });

  it('is validated once by a script that sets a prop or resets its form', async () => {
    let calls = 0;
    const tag = defineUnique(
      class extends PlainInput {
        validate() {
          calls++;
        }
      },
    );
    const form = await page(`<form><${tag} name="a"></${tag}></form>`);
    const counts = [{ value: 'x' }, { required: true }, { disabled: true }, undefined].map(
      (change) => {
        calls = 0;
        change ? Object.assign(form.firstChild, change) : form.reset();
        return calls;
      },
    );
    expect(counts).to.deep.equal([1, 1, 1, 1]);
  });

  it('keeps a value that was set before its upgrade, also in a class that extends it', async () => {
    const tag = uniqueTag();
    const form = await page(`<form><${tag} name="a" value="default"></${tag}></form>`);
    form.firstChild.value = 7;
    define(tag, class extends Component({ props: { more: prop.string() } }, PlainInput) {});
    expect([entries(form), form.firstChild.value]).to.deep.equal(['a,7', '7']);
    form.reset();
    expect(entries(form)).to.equal('a,default');
  });

  it('works with bind, through edits and a reset', async () => {
    const name = signal('given');
    const form = show(
      html`<form><plain-input name="a" value="default" ${bind(name)}></plain-input></form>`,
    ).firstElementChild;
    expect(entries(form)).to.equal('a,given');
    form.firstChild.focus();
    await press('End');
    await type('!');
    expect(name.get()).to.equal('given!');
    form.reset();
    await becomes(() => [name.get(), shown(form.firstChild)], ['default', 'default']);
  });

  it('gives its input the name of its label, as that changes', async () => {
    const label = await page('<label>Name <plain-input></plain-input></label>');
    const name = () => label.lastChild.shadowRoot.querySelector('input').getAttribute('aria-label');
    expect(name()).to.equal('Name');
    label.firstChild.data = 'Nom';
    await becomes(name, 'Nom');
  });

  it('needs a shadow root', () => {
    expect(() => FormControl({ shadow: false })).to.throw('needs a shadow root');
  });
});
