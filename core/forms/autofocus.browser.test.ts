// A page has one turn of autofocus, so each test but the first has a frame of its own.
import { expect } from 'chai';
import { html } from 'sconce';
import 'sconce/elements/field';
import { container } from '../../test/support/dom.js';
import { served } from '../../test/support/serving.js';
import { becomes, frames } from '../../test/support/using.js';

/** A page that shows `markup`, and whose elements are not yet defined. */
async function waitingPage(markup) {
  document.activeElement.blur();
  const frame = container().appendChild(document.createElement('iframe'));
  await new Promise((onload) =>
    Object.assign(frame, { onload, src: '/test/fixtures/late-script.html' }),
  );
  const view = frame.contentWindow;
  const draw = async () => {
    for (let count = 0; count < 3; count++)
      await new Promise((resolve) => view.requestAnimationFrame(resolve));
  };
  view.document.body.innerHTML = markup;
  await draw();
  /** The id of what has the focus once `act` has taken effect. */
  const focusAfter = async (act) => (await act(), await draw(), view.document.activeElement.id);
  return { view, focusAfter };
}

describe('autofocus on a form control', () => {
  it('works once when a server has rendered it', async () => {
    const { root } = await served(
      () => html`<sconce-field label="Name" autofocus defer-hydration></sconce-field>`,
    );
    const field = root.querySelector('sconce-field');
    await becomes(() => document.activeElement === field, true);
    field.blur();
    field.removeAttribute('defer-hydration');
    await frames(3);
    expect(document.activeElement === document.body).to.equal(true);
  });

  for (const tag of ['sconce-field', 'sconce-switch', 'sconce-combobox', 'own-control'])
    it(`works on <${tag}> when its script comes late`, async () => {
      const { view, focusAfter } = await waitingPage(`<${tag} id="it" autofocus></${tag}>`);
      const load = tag === 'own-control' ? () => view.defineOwn(tag) : view.loadScript;
      expect(await focusAfter(load)).to.equal('it');
      expect(view.it.shadowRoot.activeElement.localName).to.equal('input');
    });

  it('goes to the first that can take it, whichever is defined first, and only once', async () => {
    const { view, focusAfter } = await waitingPage(`
      <dialog><x-one autofocus></x-one></dialog>
      <div popover><x-one autofocus></x-one></div>
      <x-one autofocus disabled></x-one>
      <x-two id="first" autofocus></x-two>
      <x-one id="second" autofocus></x-one>
      <x-three id="third" autofocus></x-three>`);
    expect(await focusAfter(() => ['x-one', 'x-two'].forEach(view.defineOwn))).to.equal('first');
    view.first.blur();
    expect(await focusAfter(() => view.defineOwn('x-three'))).to.equal('');
    expect(await focusAfter(() => view.document.body.append(view.first))).to.equal('');
  });

  it('leaves the focus where the user has put it', async () => {
    const { view, focusAfter } = await waitingPage('<x-one autofocus></x-one><input id="other">');
    view.other.focus();
    expect(await focusAfter(() => view.defineOwn('x-one'))).to.equal('other');
  });

  it('gives way to a fragment in the URL', async () => {
    const { view, focusAfter } = await waitingPage('<x-one id="it" autofocus></x-one><p id="end">');
    view.location.replace(`${view.location.pathname}#end`);
    await becomes(() => view.end.matches(':target'), true);
    expect(await focusAfter(() => view.defineOwn('x-one'))).to.equal('');
  });

  it('does not scroll back a page that the user has scrolled', async () => {
    const { view, focusAfter } = await waitingPage(
      '<x-one id="it" autofocus></x-one><p style="height: 2000px">',
    );
    view.scrollTo(0, 900);
    expect([await focusAfter(() => view.defineOwn('x-one')), view.scrollY >= 900]).to.deep.equal([
      'it',
      true,
    ]);
  });
});
