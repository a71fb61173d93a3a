import { expect } from 'chai';
import { html as litHtml, render } from 'lit-html';
import { repeat } from 'lit-html/directives/repeat.js';
import { withStatic, unsafeStatic } from 'lit-html/static.js';
import { classes, Component, each, flush, html, settled, signal, when } from 'sconce';
import { slot } from 'sconce/tags';
import { microtasks } from '../../test/support/async.js';
import {
  captureErrors,
  captureWarnings,
  container,
  defineUnique,
  expectWarnings,
  markup,
  show,
} from '../../test/support/dom.js';
import { frame, parse, place } from '../../test/support/elements.js';
import { browserOnly } from '../../test/support/hydration-marks.js';
import { set } from '../../test/support/probe.js';

const light = (content) =>
  class extends Component({ shadow: false }) {
    count = signal(0);
    host() {
      return classes({ odd: () => this.count.get() % 2 });
    }
    render() {
      return content?.(this) ?? html`<b>${this.count}</b>`;
    }
  };

describe('a component without a shadow root', () => {
  it('keeps its content when the children that its parent gives it change', () => {
    const [busy, items] = [signal(false), signal(['a'])];
    const tag = unsafeStatic(defineUnique(light()));
    const root = show(
      withStatic(
        html,
      )`<${tag}>${when(busy, () => html`<i>busy</i>`)}</${tag}><${tag}>${each(items, String, (item) => html`<i>${item}</i>`)}</${tag}>`,
    );
    for (const [isBusy, list, text] of [
      [true, [], 'busy00'],
      [false, ['b'], '0b0'],
    ]) {
      items.set(list);
      set(busy, isBusy);
      expect(root.textContent).to.equal(text);
    }
  });

  for (const [way, copy] of Object.entries({
    cloneNode: (element) => container().appendChild(element.cloneNode(true)),
    importNode: (element) => container().appendChild(document.importNode(element, true)),
    innerHTML: (element) => Object.assign(container(), { innerHTML: element.outerHTML }).firstChild,
  })) {
    it(`shows its content once in a copy, and in a copy of that: ${way}`, () => {
      const inner = unsafeStatic(defineUnique(light()));
      const tag = defineUnique(
        light(({ count }) => withStatic(html)`<b>${count}</b>text<${inner}></${inner}>`),
      );
      const original = parse(`<${tag}><i>child</i></${tag}>`);
      set(original.count, 1);
      const second = copy(copy(original));
      expect([second.textContent, second.className]).to.deep.equal(['child0text0', '']);
      set(second.count, 2);
      expect([second.textContent, original.textContent]).to.deep.equal([
        'child2text0',
        'child1text0',
      ]);
    });
  }

  it('goes on inside a wrapper that a scrollbar library has put around all its children', async () => {
    const element = place(light());
    const wrapper = document.createElement('div');
    wrapper.append(...element.childNodes);
    element.append(wrapper);
    await microtasks();
    set(element.count, 1);
    expect(markup(element)).to.equal('<div><b>1</b></div>');
  });

  it('renders again if it is emptied while it is out of the page, and put back at once', async () => {
    const errors = captureErrors();
    const element = place(
      light((self) => (self.count.get() ? html`<i>new</i>` : html`<b>old</b>`)),
    );
    const { parentNode } = element;
    element.remove();
    set(element.count, 1);
    element.replaceChildren();
    parentNode.append(element);
    await microtasks();
    expect([markup(element), errors]).to.deep.equal(['<i>new</i>', []]);
  });

  it('does not run connected() again when that has written over its children', async () => {
    let runs = 0;
    place(
      class extends light() {
        async connected() {
          await microtasks();
          if (runs++ < 3) this.innerHTML = '<p>loaded</p>';
        }
      },
    );
    await microtasks();
    await microtasks();
    await microtasks();
    expect(runs).to.equal(1);
  });

  it('warns when a copy has lost its comments', () => {
    const warnings = captureWarnings();
    const tag = defineUnique(light());
    const original = parse(`<${tag}><b>child</b></${tag}>`);
    container().innerHTML = markup(original.parentNode);
    expectWarnings(warnings, `<${tag}> shows its content twice`);
  });

  for (const [way, write] of Object.entries({
    textContent: (element) => (element.textContent = 'new'),
    innerHTML: (element) => (element.innerHTML = element.innerHTML.replace('old', 'new')),
  })) {
    it(`renders again after the page has written over its children: ${way}`, async () => {
      const errors = captureErrors();
      const tag = defineUnique(light());
      const element = parse(`<${tag}>old</${tag}>`);
      write(element);
      await microtasks();
      expect(markup(element)).to.equal('new<b>0</b>');
      write(element);
      set(element.count, 1);
      await microtasks();
      expect([markup(element), errors]).to.deep.equal(['new<b>1</b>', []]);
    });
  }

  it(
    "renders again when one of Lit's templates clears its children",
    browserOnly("The parent is Lit's.", async () => {
      const tag = unsafeStatic(defineUnique(light()));
      const root = container();
      for (const child of [litHtml`<i>a</i>`, 'b', undefined]) {
        render(withStatic(litHtml)`<${tag}>${child}</${tag}>`, root);
        await microtasks();
      }
      expect(markup(root.firstElementChild)).to.equal('<b>0</b>');
    }),
  );

  it(
    'renders after its children, and once, when it is defined before they are parsed',
    browserOnly('It needs a parser that is under way.', async () => {
      const page = await frame();
      const build = __DEV__ ? 'development' : 'production';
      const sconce = `${location.origin}/dist/${build}/sconce.js`;
      const script = Object.assign(page.createElement('script'), { type: 'module' });
      script.textContent = `
        import { Component, define, html } from '${sconce}';
        define('x-light', class extends Component({ shadow: false }) {
          render() { return html\`<b>own</b>\`; }
        });`;
      page.head.append(script);
      await page.defaultView.customElements.whenDefined('x-light');
      page.open();
      page.write('<!doctype html><body><x-light><i>1</i>');
      await settled();
      expect(page.body.textContent).to.equal('1own');
      page.write('<p>2');
      await microtasks();
      page.write('3</p>4</x-light><x-light>5<!--{--><b>ow');
      await microtasks();
      page.write('n</b><!--}--></x-light>');
      page.close();
      await microtasks();
      expect([...page.body.children].map(markup)).to.deep.equal([
        '<i>1</i><p>23</p>4<b>own</b>',
        '5<b>own</b>',
      ]);
    }),
  );

  for (const [where, content] of Object.entries({
    'its template': () => html`<slot></slot>`,
    'a branch': () => when(true, () => html`<p><slot name="a"></slot></p>`),
    'a tag function': () => slot(),
    "one of lit-html's directives": () => repeat([1], () => html`<slot></slot>`),
  })) {
    it(`warns once of a slot in ${where}`, () => {
      const warnings = captureWarnings();
      const element = place(light(content));
      element.after(element.cloneNode());
      flush();
      expectWarnings(warnings, new RegExp(`^<${element.localName}>: A <slot> .*\\[light-slot]$`));
    });
  }
});

it('warns when a copy with a shadow root has a class that its host() can never remove', () => {
  const original = place(
    class extends Component() {
      isOpen = signal(false);
      host() {
        return classes({ open: this.isOpen });
      }
      render() {
        return html`<slot></slot>`;
      }
    },
  );
  const warnings = captureWarnings();
  container().append(original.cloneNode());
  set(original.isOpen, true);
  container().append(original.cloneNode());
  expectWarnings(warnings, /the class "open" .*\[fixed-class]$/);
});
