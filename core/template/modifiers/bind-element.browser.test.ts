import { sendKeys } from '@web/test-runner-commands';
import { expect } from 'chai';
import { bind, Component, event, flush, html, prop, settled, signal, when } from 'sconce';
import { enter, nextTask, showElement } from '../../../test/support/controls.js';
import { container, defineUnique, show, uniqueTag } from '../../../test/support/dom.js';
import { place } from '../../../test/support/elements.js';

/** A template of one `tag`, with a listener to `input` before the modifier. */
function element(tag, modifier, listener?) {
  const strings = Object.assign([`<${tag} @input=`, ' ', `></${tag}>`], { raw: [] });
  return html(strings, listener, modifier);
}

describe('bind on a custom element', () => {
  it('uses the property and event that it is given, from the first render', async () => {
    class Counter extends Component({
      props: { count: prop.number({ default: 0 }) },
      events: { 'count-change': event() },
    }) {
      render() {
        return html`<button @click=${() => this.emit('count-change', ++this.count)}>${this.count}</button>`;
      }
    }
    const count = signal(3, { equals: (before, after) => before === after || after > 4 });
    const modifier = bind(count, { property: 'count', event: 'count-change' });
    const counter = showElement(element(defineUnique(Counter), modifier));
    const button = counter.shadowRoot.querySelector('button');
    expect(button.textContent.trim()).to.equal('3');
    button.click();
    expect(count.get()).to.equal(4);
    button.click();
    await settled();
    expect([count.get(), counter.count]).to.deep.equal([4, 4]);
  });

  for (const mode of ['open', 'closed']) {
    it(`takes a value that is set by an input in its ${mode} shadow root`, async () => {
      class Field extends Component({
        props: { value: prop.string() },
        shadow: { mode, delegatesFocus: true },
      }) {
        render() {
          return html`<input ${bind(this.$.value)} />`;
        }
      }
      const value = signal('');
      const seen = [];
      showElement(element(defineUnique(Field), bind(value), () => seen.push(value.get()))).focus();
      await sendKeys({ type: 'ab' });
      expect(value.get()).to.equal('ab');
      // From outside a closed root, there is no getting between its listeners and the host's.
      expect(seen).to.deep.equal(mode === 'open' ? ['a', 'ab'] : ['', 'a']);
    });
  }

  it('reaches the accessor of an element that is defined later', async () => {
    const [tag, value] = [uniqueTag(), signal('a')];
    const late = showElement(element(tag, bind(value)));
    customElements.define(
      tag,
      class extends HTMLElement {
        get value() {
          return this.textContent;
        }
        set value(text) {
          this.textContent = text;
        }
      },
    );
    await nextTask();
    expect(late.textContent).to.equal('a');
    enter(late, 'b');
    expect(value.get()).to.equal('b');
  });

  it('follows a form-associated element through a reset', async () => {
    const [tag, value] = [uniqueTag(), signal('a')];
    customElements.define(
      tag,
      class extends HTMLElement {
        static formAssociated = true;
        formResetCallback() {
          this.value = 'default';
        }
      },
    );
    showElement(html`<form>${element(tag, bind(value))}</form>`).reset();
    await settled();
    expect(value.get()).to.equal('default');
  });

  it('binds any property of a built-in element', async () => {
    const open = signal(false);
    const details = showElement(
      html`<details ${bind(open, { property: 'open', event: 'toggle' })}></details>`,
    );
    await new Promise((resolve) => Object.assign(details, { ontoggle: resolve, open: true }));
    expect(open.get()).to.equal(true);
  });
});

describe('the lifetime of bind', () => {
  it('changes nothing when the parent renders again with the same signal', async () => {
    const [value, renders] = [signal('a'), signal(0)];
    const input = showElement(() => html`<input ${bind(value, {})} title=${renders.get()} />`);
    input.value = 'unreported';
    renders.set(1);
    await settled();
    expect([input.title, input.value, value.get()]).to.deep.equal(['1', 'unreported', 'a']);
  });

  it('moves to another signal, of another type', () => {
    const [first, second] = [signal(1), signal('b')];
    const chosen = signal(first);
    const input = showElement(() => html`<input ${bind(chosen.get())} />`);
    chosen.set(second);
    flush();
    expect(input.value).to.equal('b');
    enter(input, '2');
    expect([first.get(), second.get()]).to.deep.equal([1, '2']);
  });

  it('lets go while its component is out of the page, and works again after', async () => {
    const value = signal('a');
    const seen = [];
    const host = place(
      class extends Component() {
        render() {
          return html`<form><input @input=${() => seen.push(value.get())} ${bind(value)} /></form>`;
        }
      },
    );
    const input = host.shadowRoot.querySelector('input');
    host.remove();
    await settled();
    enter(input, 'unheard');
    input.form.reset();
    await nextTask();
    expect(value.get()).to.equal('a');
    value.set('b');
    await settled();
    expect(input.value).to.equal('');
    container().append(host);
    expect(input.value).to.equal('b');
    enter(input, 'c');
    expect(seen).to.deep.equal(['a', 'c']);
    input.form.reset();
    await settled();
    expect(value.get()).to.equal('');
  });

  it('lets removed controls be collected while the signal lives', async function () {
    if (!globalThis.gc) this.skip();
    const [value, shown] = [signal('a'), signal(true)];
    const root = show(
      when(shown, () => html`<input ${bind(value)} />${element(uniqueTag(), bind(value))}`),
    );
    const references = Array.from({ length: 2 }, (_, index) => new WeakRef(root.children[index]));
    shown.set(false);
    for (let tries = 0; tries < 20; tries++) {
      // The browser holds on to removed nodes until it has drawn the page again.
      await new Promise(requestAnimationFrame);
      await gc({ type: 'major', execution: 'async' });
      if (references.every((reference) => !reference.deref())) break;
    }
    expect(references.map((reference) => !!reference.deref())).to.deep.equal([false, false]);
    expect(value.get()).to.equal('a');
  });
});
