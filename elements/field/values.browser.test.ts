// What a script does to a field.
import { expect } from 'chai';
import { settled } from 'sconce';
import 'sconce/elements/field';
import { compare, entries, flags, inner, outcome } from '../../test/support/compare.js';
import { captureWarnings, expectWarnings } from '../../test/support/dom.js';
import { expectAccessible, frames, page } from '../../test/support/using.js';

const TYPES =
  'text search tel url email password number range date time datetime-local month week color hidden'.split(
    ' ',
  );
const TEXTS = [
  ...[
    '',
    ' a ',
    'a\r\nb\n',
    ' a@b.example , c ',
    ' https://a.example/ ',
    '1.50',
    ' 1',
    '1e3',
    '-0',
  ],
  ...['500', '2024-02-29', '2023-02-29', '12:30', '12:30:15.5', '25:00', '2024-02-29 12:30:00'],
  ...['2024-02', '2024-W09', '#ABCDEF', 'red', 7, null],
];
const state = (form, control) => [
  control.value,
  entries(form),
  // WebKit's forms keep an old verdict on their own date inputs.
  control.shadowRoot ? form.checkValidity() : !control.willValidate || control.validity.valid,
  flags(control),
  control.validationMessage,
  control.willValidate,
];
const each = (list, makeCase) => Object.fromEntries(list.map(makeCase));
const fileList = (...names) => {
  const transfer = new DataTransfer();
  names.forEach((name) => transfer.items.add(new File(['text'], name, { type: 'text/plain' })));
  return transfer.files;
};

const everyText = (attributes) => [
  `<control name="a" ${attributes}></control>`,
  async ({ form, control, see }) => {
    see(state(form, control));
    for (const text of TEXTS) {
      control.value = text;
      see(text, state(form, control));
      await settled();
      see(control.value, inner(control).value);
    }
    form.reset();
    see(state(form, control));
  },
];

const selection = async ({ control, see }) => {
  for (const act of [
    () => (control.value = 'Hello world'),
    () => control.setSelectionRange(1, 4, 'backward'),
    () => (control.value = 'Hello world'),
    () => (control.selectionEnd = 99),
    () => (control.selectionStart = 6),
    () => (control.selectionDirection = 'forward'),
    () => control.setRangeText('you'),
    () => control.setRangeText('Bye', 0, 5, 'select'),
    () => control.setRangeText('x', 3, 1),
    () => control.setRangeText('!', 7, 7, 'end'),
    () => control.select(),
    () => (control.value = 'Other'),
  ]) {
    see(outcome(act), control.value, control.selectionStart, control.selectionEnd);
    see(control.selectionDirection);
  }
};

compare('sconce-field', 'input', {
  ...each(
    [
      ...TYPES.map((type) => `type="${type}" required`),
      'type="email" multiple pattern="a.*" title="From a"',
      'type="EMAIL" readonly required',
      'type="number" value="1.5"',
      'value="3" step="2" max="600" type="number"',
      'value="200" type="range" max="300" step="7"',
      'type="time" value="12:30:15"',
      'type="date" min="2024-03-01" value="nonsense"',
      'minlength="3" maxlength="4" value="a&#10;b"',
    ],
    (attributes) => [`each value, with ${attributes}`, everyText(attributes)],
  ),
  ...each(
    Object.entries({
      number: 'value="1.5" max="4"',
      range: 'min="10" step="5"',
      date: 'value="2024-02-28" step="2"',
      time: 'value="23:58"',
      'datetime-local': 'value="2024-02-28T23:59"',
      month: 'value="2024-12"',
      week: 'value="2024-W52"',
    }).filter(([type]) => Object.assign(document.createElement('input'), { type }).type === type),
    ([type, attributes]) => [
      `numbers, dates and steps of a ${type}`,
      [
        `<control name="a" type="${type}" ${attributes}></control>`,
        ({ form, control, see }) => {
          for (const act of [
            () => {},
            () => control.stepUp(),
            () => control.stepUp(5),
            () => control.stepDown(2),
            () => void (control.valueAsNumber = 86_400),
            () => void (control.valueAsDate = new Date('2001-02-03T04:05:06Z')),
            () => void (control.valueAsDate = null),
            () => void (control.value = ''),
            () => control.stepDown(),
            () => ((control.step = 'any'), control.stepUp()),
          ])
            see(outcome(act), state(form, control), control.valueAsNumber, control.valueAsDate);
        },
      ],
    ],
  ),
  'steps and dates are refused by a text': [
    '<control value="1"></control>',
    ({ control, see }) =>
      see(
        outcome(() => control.stepUp()),
        outcome(() => (control.valueAsDate = new Date())),
        [control.valueAsDate, control.files, control.list, control.value],
      ),
  ],
  'a new default is a new step base': [
    '<control name="a" type="number" value="1"></control>',
    ({ form, control, see }) => {
      control.value = '2.5';
      see(state(form, control));
      control.defaultValue = '0.5';
      see(state(form, control));
    },
  ],
  ...each([true, false], (waits) => [
    `a change of type, ${waits ? 'with' : 'without'} updates in between`,
    [
      '<control name="a"></control>',
      async ({ form, control, see }) => {
        for (const [text, ...types] of [
          ['12', 'NUMBER', 'password', 'date', 'text'],
          [' a ', 'email', 'text', 'range', 'text', 'color', 'text'],
          ['b', 'file'],
        ]) {
          control.value = text;
          for (const type of types) {
            control.type = type;
            see(control.type, state(form, control));
            if (waits) await settled();
          }
        }
      },
    ],
  ]),
  'a form knows of a new constraint at once': [
    '<control name="a" type="number" value="3"></control>',
    ({ form, control, see }) => {
      for (const change of [
        { min: '5' },
        { readOnly: true },
        { readOnly: false, min: '0', step: '2' },
        { type: 'url' },
        { type: 'text', pattern: '\\d' },
      ]) {
        Object.assign(control, change);
        see(form.checkValidity());
      }
    },
  ],
  'properties write their attributes': [
    '<control></control>',
    ({ control, see }) => {
      const values = { type: 'email', min: '1', max: '2', step: '3', minLength: 4, maxLength: 5 };
      Object.assign(values, { pattern: 'a', autocomplete: 'email', inputMode: 'tel', size: 6 });
      Object.assign(values, { dirName: 'd', multiple: true, accept: '.png', enterKeyHint: 'go' });
      see(control.size, control.dirName, control.multiple, control.accept);
      Object.assign(control, values);
      Object.keys(values).forEach((name) => see(control[name], control.getAttribute(name)));
    },
  ],
  'before it is connected': [
    '',
    async ({ form, create, see }) => {
      const control = Object.assign(create(), { name: 'a', type: 'email', value: ' a ' });
      see(control.value, control.checkValidity(), flags(control), control.validationMessage);
      Object.assign(control, { type: 'date', value: '2024-02-28' }).stepUp();
      see(control.value, control.valueAsDate, control.selectionStart);
      control.readOnly = true;
      see(control.willValidate);
      const outside = document.createElement('form');
      outside.append(control);
      see(entries(outside));
      Object.assign(control, { type: 'text', value: 'Hello' }).setSelectionRange(1, 3);
      form.append(control);
      await frames(1);
      see(entries(form), control.selectionStart, control.selectionEnd);
    },
  ],
  ...each(['text', 'password', 'email', 'number'], (type) => [
    `the selection in a ${type}`,
    [`<control type="${type}"></control>`, selection],
  ]),
  'the selection, with the focus': [
    '<control></control>',
    (scene) => (scene.control.focus(), selection(scene)),
  ],
  'the select event': [
    '<control value="Hello"></control>',
    async ({ form, control, see }) => {
      control.focus();
      await frames();
      const heard = new Promise((resolve) =>
        form.addEventListener('select', ({ target }) => resolve(target === control)),
      );
      control.setSelectionRange(1, 3);
      see(await heard);
    },
  ],
  'showPicker() is refused while it is disabled': [
    '<control type="date" disabled></control>',
    ({ control, see }) => see(outcome(() => control.showPicker())),
  ],
  files: [
    '<control name="a" type="file" value="no" accept=".txt" capture="user" multiple required></control>',
    async ({ form, control, see }) => {
      see(['accept', 'capture', 'multiple'].map((name) => inner(control).getAttribute(name)));
      for (const act of [
        () => {},
        () => void (control.files = fileList('a.txt', 'b.txt')),
        () => void (control.value = 'c.txt'),
        () => void (control.defaultValue = 'd.txt'),
        () => void (control.files = null),
        () => void (control.value = ''),
        () => {
          inner(control).files = fileList('e.txt');
          inner(control).dispatchEvent(new Event('change', { bubbles: true }));
        },
        () => form.reset(),
      ]) {
        see(outcome(act), state(form, control), control.files.length);
        await settled();
        see(entries(form), inner(control).files.length);
      }
      form.addEventListener('cancel', ({ target }) => see(target === control));
      inner(control).dispatchEvent(new Event('cancel', { bubbles: true }));
    },
  ],
  'files that are set before it is connected': [
    '',
    async ({ form, create, see }) => {
      const control = Object.assign(create(), {
        name: 'a',
        type: 'file',
        files: fileList('a.txt'),
      });
      see(control.value);
      form.append(control);
      see(entries(form));
      await frames(1);
      see(entries(form), inner(control).value);
    },
  ],
  hidden: [
    '<control name="a" type="hidden" value="x"></control>',
    ({ form, control, see }) => {
      control.setCustomValidity('Wrong.');
      see(form.checkValidity(), control.getClientRects().length);
      control.value = 'y';
      form.reset();
      see(entries(form), control.defaultValue);
      control.setAttribute('value', 'z');
      see(entries(form));
      control.name = '_charset_';
      control.removeAttribute('value');
      see(entries(form));
    },
  ],
  'a hidden value that is set before it is connected outlasts a reset': [
    '',
    ({ form, create, see }) => {
      form.append(Object.assign(create(), { name: 'a', type: 'hidden', value: 'x' }));
      form.reset();
      see(entries(form));
    },
  ],
  dirname: [
    '<control name="a" dirname="a.dir" required></control>',
    async ({ form, control, see }) => {
      for (const act of [
        () => {},
        () => (form.dir = 'rtl'),
        () => (control.dir = 'auto'),
        () => (control.value = 'Hello'),
        () => (control.value = 'שלום'),
        () => (control.dir = 'ltr'),
        () => (control.type = 'number'),
      ]) {
        act();
        await frames(1);
        see(state(form, control), getComputedStyle(inner(control)).direction);
      }
    },
  ],
  'hints for typing': [
    '<div spellcheck="false"><control enterkeyhint="send" inputmode="tel" title="Yours"></control></div>',
    async ({ form, control, see }) => {
      for (const act of [
        () => {},
        () => Object.assign(control, { spellcheck: true, inputMode: 'url' }),
        () => control.setAttribute('enterkeyhint', 'go'),
        () => ['autocapitalize', 'autocorrect'].forEach((name) => form.setAttribute(name, 'off')),
        () => control.setAttribute('autocapitalize', 'words'),
        () =>
          ['enterkeyhint', 'spellcheck', 'title'].forEach((name) => control.removeAttribute(name)),
      ]) {
        act();
        await frames(1);
        const { enterKeyHint, inputMode, spellcheck, autocapitalize, autocorrect, title } =
          inner(control);
        see(enterKeyHint, inputMode, spellcheck, autocapitalize, autocorrect, title);
      }
    },
  ],
  'a datalist that comes late, and changes': [
    '<control list="towns"></control>',
    async ({ form, control, see }) => {
      const list = Object.assign(document.createElement('datalist'), { id: 'towns' });
      for (const act of [
        () => {},
        () => form.append(list),
        () => list.append(new Option('Lima'), new Option('Norway', 'Oslo')),
        () => (list.firstChild.firstChild.data = 'Rome'),
        () => Object.assign(list.lastChild, { value: 'Bergen', disabled: true }),
        () => (list.id = 'other'),
        () => control.setAttribute('list', 'other'),
        () => form.parentNode.attachShadow({ mode: 'open' }).append(form),
        () => list.firstChild.remove(),
        () => list.remove(),
      ]) {
        act();
        see(control.list === list);
        await frames(1);
        const options = [...(inner(control).list?.options ?? [])];
        see(options.map(({ value, label, disabled }) => [value, label || value, disabled]));
      }
    },
  ],
  'size sets its width': [
    '<control size="5"></control>',
    async ({ control, see }) => {
      const narrow = inner(control).offsetWidth;
      control.size = 25;
      await frames(1);
      see(inner(control).offsetWidth > narrow * 2);
    },
  ],
});

compare('sconce-field multiline', 'textarea', {
  'each value': everyText('required pattern="x" type="number" minlength="3"'),
  'the selection': ['<control></control>', selection],
  'its length': [
    '<control></control>',
    ({ control, see }) => see(Object.assign(control, { value: 'a\r\nb' }).textLength),
  ],
  'its text is its default': [
    '<control name="a">\nOne\n two</control>',
    async ({ form, control, see }) => {
      for (const act of [
        () => {},
        () => (control.textContent = 'Three'),
        () => (control.value = 'Set'),
        () => (control.firstChild.data = 'Four'),
        () => form.reset(),
        () => control.replaceChildren(),
      ]) {
        act();
        await frames(1);
        see(entries(form), control.defaultValue, inner(control).value);
      }
    },
  ],
  'hard wrapping, and dirname': [
    '<control name="a" dirname="d" cols="12" wrap="hard" style="font: 16px monospace"></control>',
    async ({ form, control, see }) => {
      control.value = 'aaaaaaaa bbbbbbbb cccccccc';
      see(entries(form), control.value);
      control.cols = 20;
      await frames(3);
      see(entries(form));
      control.wrap = 'soft';
      await frames(1);
      see(entries(form));
    },
  ],
});

describe('<sconce-field>', () => {
  const NOT_HAD = {
    'Only for a checkbox or a radio button': 'checked defaultChecked indeterminate switch',
    'Only for a button':
      'alt src width height formAction formEnctype formMethod formNoValidate formTarget popoverTargetElement popoverTargetAction',
    Obsolete: 'align useMap',
    'In no standard for inputs': 'incremental webkitEntries mozIsTextField createValueRange',
  };

  it('has each member of an input and a textarea, or a reason not to', () => {
    const field = document.createElement('sconce-field');
    const excused = Object.values(NOT_HAD).join(' ').split(' ');
    const members = [HTMLInputElement, HTMLTextAreaElement].flatMap(({ prototype }) =>
      Object.getOwnPropertyNames(prototype),
    );
    expect(members.filter((name) => name in field === excused.includes(name))).to.deep.equal([]);
  });

  it('says what to use for a type that it cannot be', async () => {
    const warnings = captureWarnings();
    const field = await page('<sconce-field type="checkbox"></sconce-field>');
    field.type = 'submit';
    field.type = 'colour';
    expectWarnings(warnings, '<sconce-switch>', '<button>', 'Use one of text, number');
    expect(field.type).to.equal('text');
  });

  it('takes a value before the props that make it right, as frameworks give them', async () => {
    const field = await page('<sconce-field type="number"></sconce-field>');
    const values = [];
    for (const props of [
      { value: 'abc', type: 'text' },
      { value: '200', type: 'range', max: '300' },
      { value: 'a\nb', type: 'text', multiline: true },
    ]) {
      Object.assign(field, props);
      await settled();
      values.push(inner(field).value);
    }
    expect(values).to.deep.equal(['abc', '200', 'a\nb']);
  });

  it('reads its text as a number, whatever its type', async () => {
    const field = await page('<sconce-field value=" 12 "></sconce-field>');
    expect(field.valueAsNumber).to.equal(12);
    field.valueAsNumber = 3;
    expect(field.value).to.equal('3');
    Object.assign(field, { type: 'date', value: '2024-02-29', valueAsNumber: NaN });
    expect(field.value).to.equal('');
  });

  it('shows the title with the message about a pattern', async () => {
    const field = await page(
      '<sconce-field pattern="\\d" title="One digit" value="a"></sconce-field>',
    );
    field.checkValidity();
    expect(field.userError.split('One digit')).to.have.length(2);
  });

  it('takes form and list as properties, as React gives them', async () => {
    const form = await page(
      '<form id="f"></form><datalist id="l"></datalist><sconce-field></sconce-field>',
    );
    const field = Object.assign(form.parentNode.lastChild, { form: 'f', list: 'l' });
    expect([field.form === form, field.list === form.nextSibling]).to.deep.equal([true, true]);
    Object.assign(field, { form: undefined, list: undefined });
    expect([field.form, field.list]).to.deep.equal([null, null]);
  });

  it('takes autocomplete="off" from its form', async () => {
    const form = await page('<form autocomplete="off"><sconce-field></sconce-field></form>');
    expect(inner(form.firstChild).autocomplete).to.equal('off');
  });

  it('is accessible with each type', async () => {
    const fields = [...TYPES, 'file'].map(
      (type) => `<sconce-field label="Name" type="${type}" list="l" required></sconce-field>`,
    );
    await expectAccessible(
      await page(`<form>${fields.join('')}<datalist id="l"><option>1</option></datalist></form>`),
    );
  });
});
