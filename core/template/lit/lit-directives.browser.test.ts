import { expect } from 'chai';
import { html as litHtml, LitElement } from 'lit';
import { asyncAppend } from 'lit/directives/async-append.js';
import { asyncReplace } from 'lit/directives/async-replace.js';
import { cache } from 'lit/directives/cache.js';
import { choose } from 'lit/directives/choose.js';
import { classMap } from 'lit/directives/class-map.js';
import { guard } from 'lit/directives/guard.js';
import { ifDefined } from 'lit/directives/if-defined.js';
import { join } from 'lit/directives/join.js';
import { keyed } from 'lit/directives/keyed.js';
import { live } from 'lit/directives/live.js';
import { map } from 'lit/directives/map.js';
import { createRef, ref } from 'lit/directives/ref.js';
import { repeat } from 'lit/directives/repeat.js';
import { styleMap } from 'lit/directives/style-map.js';
import { templateContent } from 'lit/directives/template-content.js';
import { unsafeHTML } from 'lit/directives/unsafe-html.js';
import { until } from 'lit/directives/until.js';
import { literal, withStatic } from 'lit/static-html.js';
import { computed, each, flush, html, signal, view, when } from 'sconce';
import { microtasks } from '../../../test/support/async.js';
import { container, markup, show, uniqueTag } from '../../../test/support/dom.js';
import { probe, set } from '../../../test/support/probe.js';

describe("lit-html's directives", () => {
  it('repeat follows what its function reads, and ends the bindings of removed items', () => {
    const { text, readers } = probe('x');
    const [items, prefix] = [signal([1, 2, 3]), signal('a')];
    const root = show(
      () => html`${repeat(items.get(), String, (item) => html`${prefix.get()}${item}${text}`)}`,
    );
    set(items, [3, 1]);
    set(prefix, 'b');
    expect([root.textContent, readers()]).to.deep.equal(['b3xb1x', 2]);
  });

  it('guard keeps its bindings alive while it skips renders', () => {
    const [count, turn] = [signal(0), signal(0)];
    let runs = 0;
    const root = show(() => html`${turn.get()}${guard([], () => (runs++, html`${count}`))}`);
    set(turn, 1);
    set(count, 2);
    expect([root.textContent, runs]).to.deep.equal(['12', 1]);
  });

  it('cache pauses what it hides, and brings it back current, with its state', () => {
    const { text, source, readers } = probe('a');
    const open = signal(true);
    let runs = 0;
    const Field = view(() => (runs++, html`<input />${text}`));
    const root = show(() => cache(open.get() ? html`${Field()}` : html`closed`));
    const input = root.querySelector('input');
    set(open, false);
    set(source, 'b');
    expect(readers()).to.equal(0);
    set(open, true);
    expect([root.textContent, readers(), runs]).to.deep.equal(['b', 1, 1]);
    expect(root.querySelector('input')).to.equal(input);
  });

  const contents = {
    template: (text) => html`<p>${text}</p>`,
    array: (text) => [html`<p>${text}</p>`],
    view: view((text) => html`<p>${text}</p>`),
    each: (text) => each([1], String, () => html`<p>${text}</p>`),
    repeat: (text) => repeat([1], () => html`<p>${text}</p>`),
  };
  for (const [name, content] of Object.entries(contents)) {
    it(`keyed builds its ${name} afresh for a new key, and ends the old one`, () => {
      const { text, readers } = probe('a');
      const key = signal(0);
      const root = show(() => html`${keyed(key.get(), content(text))}`);
      const paragraph = root.querySelector('p');
      set(key, 1);
      expect([markup(root), paragraph.isConnected, readers()]).to.deep.equal([
        '<p>a</p>',
        false,
        1,
      ]);
    });
  }

  it('until binds what arrives late, and that ends with its branch', async () => {
    const [early, late] = [probe('early'), probe('late')];
    const open = signal(true);
    const arrival = Promise.resolve(html`<p>${late.text}</p>`);
    const root = show(when(open, () => html`${until(arrival, html`${early.text}`)}`));
    expect(root.textContent).to.equal('early');
    await microtasks();
    expect([root.textContent, early.readers(), late.readers()]).to.deep.equal(['late', 0, 1]);
    set(open, false);
    expect(late.readers()).to.equal(0);
  });

  it('until writes nothing once it has been replaced', async () => {
    const value = signal(until(Promise.resolve('late'), 'early'));
    const root = show(html`<p title=${value} class="a ${value}">${value}</p>`);
    set(value, 'plain');
    await microtasks();
    expect(markup(root)).to.equal('<p title="plain" class="a plain">plain</p>');
  });

  it('asyncReplace and asyncAppend bind each value', async () => {
    const { text, readers } = probe('x');
    async function* numbers() {
      yield* [1, 2];
    }
    const open = signal(true);
    const item = (number) => html`${number}${text}`;
    const root = show(
      when(open, () => html`${asyncReplace(numbers(), item)}|${asyncAppend(numbers(), item)}`),
    );
    await microtasks();
    expect([root.textContent, readers()]).to.deep.equal(['2x|1x2x', 3]);
    set(open, false);
    expect(readers()).to.equal(0);
  });

  it('ref is set once through renders, and cleared with its row', () => {
    const [items, turn] = [signal([1]), signal(0)];
    const seen = [];
    const note = (element) => seen.push(element?.localName);
    show(each(items, String, () => html`<p ${ref(note)}>${turn.get()}</p>`));
    set(turn, 1);
    set(items, []);
    expect(seen).to.deep.equal(['p', undefined]);
  });

  it('ref can come from a signal', () => {
    const [first, second] = [createRef(), createRef()];
    const value = signal(ref(first));
    const root = show(html`<p ${value}></p>`);
    set(value, ref(second));
    expect([first.value, second.value]).to.have.ordered.members([
      undefined,
      root.firstElementChild,
    ]);
  });

  it('live overrules what was typed, bare or from a computed', () => {
    const turn = signal(0);
    const value = computed(() => (turn.get(), live('a')));
    const root = show(
      html`${() => (turn.get(), html`<input .value=${live('a')} />`)}<input .value=${value} />`,
    );
    const inputs = [...root.children];
    inputs.forEach((input) => (input.value = 'typed'));
    set(turn, 1);
    expect(inputs.map((input) => input.value)).to.deep.equal(['a', 'a']);
  });

  it('a property is not unset between a directive and the next value', () => {
    const value = signal(computed(() => live('a')));
    const root = show(() => html`<p .data=${value.get()}></p>`);
    const seen = [];
    Object.defineProperty(root.firstElementChild, 'data', { set: (data) => seen.push(data) });
    set(value, 'b');
    expect(seen).to.deep.equal(['b']);
  });

  it('classMap, styleMap and ifDefined work from functions', () => {
    const color = signal('red');
    const { firstElementChild: element } = show(
      html`<p class="a ${() => classMap({ on: color.get() })}" style=${() => styleMap({ color: color.get() })} title=${() => ifDefined(color.get())}></p>`,
    );
    const state = () => [
      [...element.classList],
      element.style.color,
      element.getAttribute('title'),
    ];
    expect(state()).to.deep.equal([['a', 'on'], 'red', 'red']);
    set(color, undefined);
    expect(state()).to.deep.equal([['a'], '', null]);
  });

  it('unsafeHTML, templateContent and choose work from functions', () => {
    const name = signal('b');
    const template = Object.assign(document.createElement('template'), { innerHTML: '<hr>' });
    const root = show([
      () => unsafeHTML(`<${name.get()}></${name.get()}>`),
      () => choose(name.get(), [['i', () => templateContent(template)]]),
    ]);
    set(name, 'i');
    expect(markup(root)).to.equal('<i></i><hr>');
  });

  it('map and join, whose results can be read only once, follow what they read', () => {
    const mark = signal('a');
    const root = show(
      () =>
        html`${join(
          map([1, 2], (item) => item + mark.get()),
          mark,
        )}`,
    );
    set(mark, 'b');
    expect(root.textContent).to.equal('1bb2b');
  });

  it('static values work through withStatic', () => {
    const staticHtml = withStatic(html);
    const [tag, text] = [signal(literal`b`), signal('a')];
    const root = show(() => staticHtml`<${tag.get()} title=${text}>${text}</${tag.get()}>`);
    set(tag, literal`i`);
    set(text, 'c');
    expect(markup(root)).to.equal('<i title="c">c</i>');
  });
});

describe('a LitElement', () => {
  async function litElement(content) {
    const tag = uniqueTag();
    customElements.define(
      tag,
      class extends LitElement {
        render = () => content();
      },
    );
    const element = container().appendChild(document.createElement(tag));
    await element.updateComplete;
    return element;
  }

  it('shows our templates, which pause while it is out of the page', async () => {
    const { text, source, readers } = probe('a');
    const element = await litElement(() => html`${text}${each([1, 2], String, () => text)}`);
    const parent = element.parentNode;
    element.remove();
    source.set('b');
    flush();
    expect([element.shadowRoot.textContent, readers()]).to.deep.equal(['aaa', 0]);
    parent.append(element);
    expect([element.shadowRoot.textContent, readers()]).to.deep.equal(['bbb', 3]);
  });

  it('ends an each when the directive around it is replaced', async () => {
    const { text, readers } = probe('a');
    let value = keyed(
      1,
      each([1, 2], String, () => text),
    );
    const element = await litElement(() => litHtml`<p>${value}</p>`);
    expect(readers()).to.equal(2);
    value = ['x', 'y'];
    element.requestUpdate();
    await element.updateComplete;
    expect([element.shadowRoot.textContent, readers()]).to.deep.equal(['xy', 0]);
  });
});
