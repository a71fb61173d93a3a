import { expect } from 'chai';
import { bind, html, signal } from 'sconce';
import 'sconce/elements/field';
import { realClick } from '../../test/support/controls.js';
import { show } from '../../test/support/dom.js';
import {
  becomes,
  expectAccessible,
  listen,
  page,
  part,
  press,
  type,
} from '../../test/support/using.js';

describe('<sconce-field>', () => {
  it('shows its error only when the user has had their turn, and until it is put right or reset', async () => {
    const form = await page(
      '<form><sconce-field label="Email" hint="For receipts" type="email" required></sconce-field><button>Go</button></form>',
    );
    const field = form.firstChild;
    const state = () => [
      part(field, 'error').textContent !== '',
      part(field, 'control').ariaInvalid,
      field.matches(':state(user-invalid)'),
    ];
    await expectAccessible(form);
    field.focus();
    await type('a');
    expect(state()).to.deep.equal([false, null, false]);
    await press('Tab');
    await becomes(state, [true, 'true', true]);
    await expectAccessible(form);
    field.value = 'a@b.example';
    await becomes(state, [false, null, false]);
    form.reset();
    await becomes(state, [false, null, false]);
    form.checkValidity();
    await becomes(state, [true, 'true', true]);
    field.disabled = true;
    await becomes(state, [false, null, false]);
    await expectAccessible(form);
  });

  it('does not move what is being clicked by showing its error', async () => {
    const field = await page(
      '<sconce-field label="Email" type="email"></sconce-field><input type="checkbox">',
    );
    field.focus();
    await type('a');
    await realClick(field.nextSibling);
    await becomes(
      () => [field.nextSibling.checked, field.matches(':state(user-invalid)')],
      [true, true],
    );
  });

  it("shows a server's error as text, without stopping a submit", async () => {
    const field = await page('<sconce-field label="Name" error="<b>Taken</b>"></sconce-field>');
    expect([
      part(field, 'error').textContent,
      part(field, 'control').ariaInvalid,
      field.checkValidity(),
    ]).to.deep.equal(['<b>Taken</b>', 'true', true]);
  });

  it('takes Enter as a new line with multiline', async () => {
    const form = await page(
      '<form action="javascript:"><sconce-field label="Note" multiline></sconce-field></form>',
    );
    const heard = listen(form, 'submit');
    form.firstChild.focus();
    await press('a', 'Enter', 'b');
    expect([form.firstChild.value, heard]).to.deep.equal(['a\nb', []]);
    await expectAccessible(form);
  });

  it('binds to a number, and leaves one that is half typed alone', async () => {
    const size = signal(NaN);
    const field = show(
      html`<sconce-field type="number" step="any" ${bind(size, { property: 'valueAsNumber' })}></sconce-field>`,
    ).firstElementChild;
    field.focus();
    await type('-1.05');
    expect([size.get(), field.value]).to.deep.equal([-1.05, '-1.05']);
  });

  it('selects a value that has just been set', async () => {
    const field = await page('<sconce-field label="Name"></sconce-field>');
    field.focus();
    field.value = 'Ada';
    field.select();
    await type('x');
    expect(field.value).to.equal('x');
  });

  it('knows of a new constraint at once', async () => {
    const field = await page('<sconce-field label="Size" type="number" value="3"></sconce-field>');
    field.min = '5';
    expect(field.validity.rangeUnderflow).to.equal(true);
  });
});
