/* global expect, it -- Jest and Vitest both run this file */
import './quiet.mjs';
import { screen, waitFor, within } from '@testing-library/dom';
import { userEvent } from '@testing-library/user-event';
import { bind, define, html, settled, signal } from 'sconce';
import { FormControl } from 'sconce/forms';
import { fixture } from 'sconce/testing';

class Email extends FormControl() {
  validate() {
    return this.value.startsWith('taken') ? 'That is taken.' : undefined;
  }

  render() {
    return html`<input type="email" ${bind(this.$.value)} /><p>${() => this.userError}</p>`;
  }
}
define('x-email', Email);

class Range extends FormControl() {
  formValue() {
    const data = new FormData();
    data.append('from', '1');
    data.append('to', '9');
    return data;
  }

  render() {}
}
define('x-range', Range);

const inputOf = (control) => within(control.shadowRoot).getByRole('textbox');
const errorOf = (control) => control.shadowRoot.querySelector('p').textContent;
const entriesOf = (form) => [...new FormData(form)].map((entry) => entry.join('='));

async function formOf(content) {
  const sent = [];
  const onSubmit = (event) => (event.preventDefault(), sent.push(entriesOf(event.target)));
  const form = await fixture(
    () => html`<form @submit=${onSubmit}>${content}<button>Send</button></form>`,
  );
  return { form, sent, control: form.querySelector('x-email') };
}

it("is among its fieldset's elements, in order", async () => {
  const { form, control } = await formOf(html`
    <fieldset><input name="first" /><p><x-email name="to"></x-email></p><input name="last" /></fieldset>
    <x-email name="outside"></x-email>
  `);
  const { elements } = form.querySelector('fieldset');
  expect([...elements].map(({ name }) => name)).toEqual(['first', 'to', 'last']);
  expect(elements.namedItem('to') === control).toBe(true);
});

it('is a property of its form, by its name and its id, while it has them', async () => {
  const { form, control } = await formOf(html`<x-email name="to" id="mail"></x-email>`);
  const found = () => ['to', 'mail', 'cc'].filter((name) => form[name] === control);
  expect(found()).toEqual(['to', 'mail']);
  control.name = 'cc';
  await settled();
  expect(found()).toEqual(['mail', 'cc']);
  control.remove();
  expect([form.to, form.mail, form.cc]).toEqual([undefined, undefined, undefined]);
});

it('takes typing, and gives it to a bound signal and to the form, in order', async () => {
  const address = signal('a@');
  const { form, control } = await formOf(html`
    <input name="first" value="1" /><x-email name="to" ${bind(address)}></x-email>
    <x-range></x-range><input name="last" value="2" />
  `);
  await userEvent.type(inputOf(control), 'b.example');
  expect(address.get()).toBe('a@b.example');
  expect(entriesOf(form)).toEqual(['first=1', 'to=a@b.example', 'from=1', 'to=9', 'last=2']);
  expect([control.form, form.elements.namedItem('to'), form.elements.length]).toEqual([
    form,
    control,
    5,
  ]);
});

it('checks required, the constraints of its input, validate() and a custom message', async () => {
  const { form, control } = await formOf(html`<x-email required></x-email>`);
  const verdictOn = (value) => {
    control.value = value;
    const flags = ['valueMissing', 'typeMismatch', 'customError', 'valid'];
    return [...flags.filter((name) => control.validity[name]), form.checkValidity()];
  };
  expect(verdictOn('')).toEqual(['valueMissing', false]);
  expect(verdictOn('nobody')).toEqual(['typeMismatch', false]);
  expect(verdictOn('taken@b.example')).toEqual(['customError', false]);
  expect(control.validationMessage).toBe('That is taken.');
  expect(verdictOn('a@b.example')).toEqual(['valid', true]);
  control.setCustomValidity('No.');
  expect([control.checkValidity(), control.reportValidity()]).toEqual([false, false]);
});

it('keeps its form from being submitted while it is not valid, and shows why', async () => {
  const { form, control, sent } = await formOf(
    html`<x-email name="to" value="taken@b.example"></x-email>`,
  );
  await userEvent.click(screen.getByRole('button'));
  form.requestSubmit();
  await waitFor(() => expect(errorOf(control)).toBe('That is taken.'));
  expect([sent, control.internals.states.has('user-invalid')]).toEqual([[], true]);
  control.value = '';
  await settled();
  await userEvent.type(inputOf(control), 'a@b.example{Enter}');
  expect(sent).toEqual([['to=a@b.example']]);
});

it('shows its error when a native control is not valid either', async () => {
  const { control } = await formOf(
    html`<input required /><x-email value="taken@b.example"></x-email>`,
  );
  await userEvent.click(screen.getByRole('button'));
  await waitFor(() => expect(errorOf(control)).toBe('That is taken.'));
});

it('is submitted as it is from a form that has novalidate', async () => {
  const { form, sent } = await formOf(html`<x-email name="to" value="nobody"></x-email>`);
  form.setAttribute('novalidate', '');
  form.requestSubmit();
  expect(sent).toEqual([['to=nobody']]);
});

it('goes back to its attribute at a reset, unless that is cancelled', async () => {
  const address = signal('typed');
  const { form, control } = await formOf(
    html`<x-email value="first" ${bind(address)}></x-email><input type="reset" />`,
  );
  form.addEventListener('reset', (event) => event.preventDefault(), { once: true });
  form.reset();
  expect(control.value).toBe('typed');
  await settled();
  form.querySelector('[type=reset]').click();
  expect(control.value).toBe('first');
  await waitFor(() => expect([address.get(), inputOf(control).value]).toEqual(['first', 'first']));
});

it('is named and focused by its labels', async () => {
  const { form } = await formOf(
    html`<label for="to">To</label><x-email id="to"></x-email><label>Copy <x-email></x-email></label>`,
  );
  for (const [at, name] of ['To', 'Copy'].entries()) {
    const control = form.querySelectorAll('x-email')[at];
    expect([...control.labels]).toEqual([screen.getByText(name)]);
    screen.getByText(name).click();
    expect(control.shadowRoot.activeElement).toBe(within(control.shadowRoot).getByLabelText(name));
  }
});

it('is disabled by a fieldset, and then neither checked nor submitted', async () => {
  const { form, control } = await formOf(
    html`<fieldset disabled><x-email name="to" required></x-email></fieldset>`,
  );
  expect([inputOf(control).disabled, form.checkValidity(), entriesOf(form)]).toEqual([
    true,
    true,
    [],
  ]);
  form.querySelector('fieldset').removeAttribute('disabled');
  await waitFor(() => expect(inputOf(control).disabled).toBe(false));
  expect([form.checkValidity(), entriesOf(form)]).toEqual([false, ['to=']]);
});

it('belongs to the form that its attribute names', async () => {
  const form = await fixture(
    () => html`<form id="far"></form><x-email form="far" name="to" value="x"></x-email>`,
  );
  expect(entriesOf(form)).toEqual(['to=x']);
});
