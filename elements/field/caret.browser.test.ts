import { expect } from 'chai';
import 'sconce/elements/field';
import { realClick } from '../../test/support/controls.js';
import { page, part, press, type } from '../../test/support/using.js';

const ways = {
  'focus()': (field) => field.focus(),
  "the browser's own focusing of the tag": (field) => HTMLElement.prototype.focus.call(field),
  'a click on its label': (field) =>
    realClick(field.shadowRoot ? part(field, 'label') : field.labels[0]),
  "a click on the page's label": (field) => realClick(field.labels[0]),
};

async function setUp(attributes, tag = 'sconce-field') {
  const before = await page(
    `<input><label for="f">Page</label><${tag} id="f" label="Own" ${attributes}></${tag}>`,
  );
  return [before.parentNode.lastChild, before];
}

/** Firefox and WebKit select a native input's text in some of these cases, and then the field may too. */
async function expectKeptOrAsNative(attributes, steps, kept) {
  const results = [];
  for (const tag of ['input', 'sconce-field']) {
    const [field, other] = await setUp(attributes, tag);
    // Elsewhere first, so that two clicks in one place are no double click.
    await realClick(other);
    results.push(await steps(field, other));
    field.parentNode.replaceChildren();
  }
  expect(results[1]).to.be.oneOf([kept, results[0]]);
}

describe('the text of a <sconce-field> that gets the focus', () => {
  for (const [name, focus] of Object.entries(ways)) {
    for (const kind of ['text', 'email', 'number']) {
      it(`is not erased by a key after ${name}, in the type ${kind}`, () =>
        expectKeptOrAsNative(
          `type="${kind}" value="12"`,
          async (field) => {
            await focus(field);
            await type('3');
            return [...field.value].sort().join('');
          },
          '123',
        ));
    }

    it(`has its caret where it was after ${name}`, () =>
      expectKeptOrAsNative(
        '',
        async (field, other) => {
          field.focus();
          await type('Lamp');
          await press('ArrowLeft');
          other.focus();
          await focus(field);
          await type('x');
          return field.value;
        },
        'Lamxp',
      ));
  }

  it('is selected by Tab, and by select()', async () => {
    const [field, other] = await setUp('value="Lamp"');
    other.focus();
    await press('Tab');
    await type('a');
    expect(field.value).to.equal('a');
    other.focus();
    field.select();
    field.focus();
    await type('b');
    expect(field.value).to.equal('b');
  });
});
