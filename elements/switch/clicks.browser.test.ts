import { expect } from 'chai';
import { bind, Component, html, signal } from 'sconce';
import 'sconce/elements/switch';
import 'sconce/hydrate';
import { renderElements } from 'sconce/render';
import { compare, entries, flags, inner } from '../../test/support/compare.js';
import { realClick } from '../../test/support/controls.js';
import { afterTest, container, defineUnique, show } from '../../test/support/dom.js';
import { becomes, frames, listen, page, press } from '../../test/support/using.js';

const MARKUP = '<label for="it">Lamp</label><control id="it" name="a"><b>Text</b></control>';

/** A checkbox has no text inside, so there the box is clicked. */
const text = (control) => (control.shadowRoot ? control.firstChild : control);
const WAYS = {
  'a click on the track': (control) => realClick(inner(control)),
  'a click on the text': (control) => realClick(text(control)),
  'a click on a label': (control) => realClick(control.labels[0]),
  Space: (control) => (control.focus(), press('Space')),
  'click()': (control) => control.click(),
  'click() on the text': (control) => text(control).click(),
  'a dispatched click': (control) =>
    control.dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true })),
};
const HANDLERS = {
  'left alone': () => {},
  cancelled: (event) => event.preventDefault(),
  stopped: (event) => event.stopPropagation(),
  'stopped at once': (event) => event.stopImmediatePropagation(),
  'cancelled and stopped': (event) => (event.preventDefault(), event.stopPropagation()),
  'cancelled and stopped at once': (event) => (
    event.preventDefault(),
    event.stopImmediatePropagation()
  ),
};

const clickCase = (act, handle, isAtOnce) => [
  MARKUP,
  async ({ form, control, see }) => {
    const stop = new AbortController();
    afterTest(() => stop.abort());
    for (const [place, target] of Object.entries({ window, form, control }))
      for (const capture of [true, false])
        for (const name of ['click', 'input', 'change'])
          target.addEventListener(
            name,
            (event) =>
              control.contains(event.target) &&
              see(name, place, capture, control.checked, entries(form), event.defaultPrevented),
            { capture, signal: stop.signal },
          );
    control.addEventListener('click', handle);
    for (let turn = 0; turn < 2; turn++) {
      await act(control);
      if (!isAtOnce) see(control.checked, entries(form));
      await frames();
      see(control.checked, inner(control).checked, entries(form));
    }
  },
];

compare('sconce-switch', 'input type=checkbox', {
  ...Object.fromEntries(
    Object.entries(WAYS).flatMap(([way, act]) =>
      Object.entries(HANDLERS).map(([fate, handle]) => [
        `${way}, ${fate}`,
        clickCase(act, handle, fate.endsWith('at once')),
      ]),
    ),
  ),
  'in a label, and while disabled': [
    '<label><control name="a"></control> <i>Lamp</i></label>',
    async ({ form, control, see }) => {
      const heard = listen(control, 'click', 'input', 'change');
      for (const disabled of [false, true])
        for (const target of [inner(control), form.querySelector('i')]) {
          control.disabled = disabled;
          await frames(1);
          await realClick(target);
          see(control.checked, heard.splice(0));
        }
    },
  ],
  defaultChecked: [
    '<control name="a"></control>',
    ({ form, control, see }) => {
      for (const act of [
        () => (control.defaultChecked = true),
        () => control.click(),
        () => (control.defaultChecked = false),
        () => (control.defaultChecked = true),
        () => form.reset(),
      ]) {
        act();
        see(control.checked, control.defaultChecked, control.hasAttribute('checked'));
      }
    },
  ],
  'its value is its attribute, and may be empty': [
    '<control name="a" checked required></control>',
    ({ form, control, see }) => {
      for (const act of [
        () => (control.value = 'yes'),
        () => form.reset(),
        () => (control.value = ''),
        () => control.setAttribute('value', 'ja'),
        () => control.removeAttribute('value'),
      ]) {
        act();
        see(entries(form), control.getAttribute('value'), flags(control));
      }
    },
  ],
  'click() before it is connected': [
    '',
    ({ create, see }) => {
      const control = create();
      control.addEventListener('click', () => see(control.checked));
      control.click();
      see(control.checked);
    },
  ],
  'moved into a closed shadow root': [
    MARKUP,
    async ({ form, control, see }) => {
      container().attachShadow({ mode: 'closed' }).append(form);
      form.addEventListener('click', () => see(control.checked), true);
      control.click();
      await frames(1);
      await realClick(inner(control));
    },
  ],
});

describe('<sconce-switch>', () => {
  it('leaves a click on a link in its text to the link', async () => {
    const toggle = await page(
      '<sconce-switch>I accept <a href="javascript:">the terms</a></sconce-switch>',
    );
    await realClick(toggle.lastChild);
    expect(toggle.checked).to.equal(false);
  });

  it('gives a bound signal no click that was cancelled', async () => {
    const [isOn, isLocked] = [signal(false), signal(true)];
    const toggle = show(
      html`<sconce-switch ${bind(isOn, { property: 'checked' })} @click=${(event) => isLocked.get() && event.preventDefault()}>Lamp</sconce-switch>`,
    ).firstElementChild;
    await realClick(inner(toggle));
    expect([isOn.get(), toggle.checked]).to.deep.equal([false, false]);
    isLocked.set(false);
    await realClick(inner(toggle));
    expect([isOn.get(), toggle.checked]).to.deep.equal([true, true]);
  });

  it('toggles once for a click that hydration repeats for an element around it', async () => {
    const heard = [];
    const tag = defineUnique(
      class extends Component() {
        render() {
          return html`<div @click=${({ target }) => heard.push(target.localName)}><slot></slot></div>`;
        }
      },
    );
    const root = container();
    root.setHTMLUnsafe(await renderElements(`<${tag} defer-hydration></${tag}>`));
    root.firstChild.innerHTML =
      '<label for="it">Lamp</label><sconce-switch id="it"></sconce-switch>';
    const toggle = root.querySelector('sconce-switch');
    const changes = listen(toggle, 'change');
    await realClick(root.querySelector('label'));
    root.firstChild.removeAttribute('defer-hydration');
    await becomes(() => heard, ['sconce-switch']);
    expect([toggle.checked, changes]).to.deep.equal([true, ['change']]);
  });
});
