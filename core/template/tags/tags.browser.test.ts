import { expect } from 'chai';
import fc from 'fast-check';
import { render } from 'lit-html';
import { bind, classes, each, flush, html, mount, on, onCleanup, signal, use, view } from 'sconce';
import * as tags from 'sconce/tags';
import { captureErrors, container, markup, show } from '../../../test/support/dom.js';
import { set } from '../../../test/support/probe.js';

const { a, b, button, div, extend, h1, input, li, p, span, svgTag, tag, textarea, ul } = tags;

describe('tag functions', () => {
  it('exist for every element, and make it', () => {
    const names = Object.keys(tags).filter(
      (name) => !/^(tag|svgTag|extend|html|head|body)$/.test(name),
    );
    expect(names).to.have.length.above(105);
    const made = names.map((name) => show(tags[name]()).firstElementChild?.localName);
    expect(made).to.deep.equal(names);
  });

  it('say that a page has its own html, head and body', () => {
    const errors = captureErrors();
    show(tags.body());
    expect(errors[0].message).to.contain("enhance('body'");
  });

  it('take attributes, children and modifiers in any order, plain or live', () => {
    const count = signal(0);
    const root = show(
      div(
        h1('Count: ', count, { title: () => `at ${count.get()}`, hidden: false }),
        button(
          '+',
          on('click', () => count.update((value) => value + 1)),
          { 'aria-pressed': false },
        ),
        { class: 'card' },
      ),
    );
    root.querySelector('button').click();
    flush();
    expect(markup(root)).to.equal(
      '<div class="card"><h1 title="at 1">Count: 1</h1><button aria-pressed="false">+</button></div>',
    );
  });

  it('fill parts in with `with` and `extend`, where classes add up and other attributes replace', () => {
    const card = div.with({ class: 'card', id: 'a' }).with('>');
    const first = card('a');
    const root = show([extend(first, ' and b', { class: signal('wide'), id: 'b' }), first]);
    expect(markup(root)).to.equal(
      '<div class="card wide" id="b">&gt;a and b</div><div class="card" id="a">&gt;a</div>',
    );
  });

  it('nest in html templates and around them, and work in plain lit-html', () => {
    const content = html`<main>${p(
      html`<i>${b('a')}</i>`,
      each([1], String, (item) => span(item)),
    )}</main>`;
    const expected = '<main><p><i><b>a</b></i><span>1</span></p></main>';
    expect(markup(show(content))).to.equal(expected);
    const plain = container();
    render(div(b('a')), plain);
    const element = plain.firstElementChild;
    render(div(b('b')), plain);
    expect([plain.firstElementChild, plain.textContent]).to.have.ordered.members([element, 'b']);
  });

  it('make SVG, keeping the case of names', () => {
    const root = show(
      div(svgTag('svg')({ viewBox: '0 0 8 8' }, svgTag('a')(svgTag('linearGradient')())), a()),
    );
    expect(root.querySelector('svg').viewBox.baseVal.width).to.equal(8);
    expect(root.querySelector('svg a').firstElementChild).to.be.instanceOf(
      SVGLinearGradientElement,
    );
    expect(root.querySelector('div > a')).to.be.instanceOf(HTMLAnchorElement);
  });

  it('bind controls, set styles, and take a listener as an attribute', () => {
    const name = signal('a');
    const heard = [];
    const root = show(
      div(
        input(bind(name), { style: 'color: red', onclick: () => heard.push(1) }),
        textarea('<b>'),
      ),
    );
    const field = root.querySelector('input');
    field.click();
    expect([field.value, field.style.color, heard.length]).to.deep.equal(['a', 'red', 1]);
    expect(root.querySelector('textarea').value).to.equal('<b>');
  });
});

describe('a render again', () => {
  it('keeps a field while its siblings come, go and change kind', () => {
    const step = signal(0);
    const form = (at) =>
      div(
        [p('hint'), null, span('other'), p('hint')][at],
        at === 1 && classes({ odd: true }),
        input(at === 2 ? { title: 'two' } : {}),
        'text',
        ...['a', 'b', 'c'].slice(0, at),
      );
    const root = show(() => form(step.get()));
    const field = root.querySelector('input');
    field.focus();
    const seen = [1, 2, 3, 0].map((at) => (set(step, at), markup(root).replace(' class=""', '')));
    expect(seen).to.deep.equal([
      '<div class="odd"><input>texta</div>',
      '<div><span>other</span><input title="two">textab</div>',
      '<div><p>hint</p><input>textabc</div>',
      '<div><p>hint</p><input>text</div>',
    ]);
    expect(document.activeElement).to.equal(field);
  });

  it('calls each listener once, in order, as they come and go', () => {
    const count = signal(1);
    const heard = [];
    const listeners = [1, 2, 3].map((name) =>
      on(name < 3 ? 'click' : 'ping', () => heard.push(name)),
    );
    const root = show(() => button(...listeners.slice(0, count.get())));
    const element = root.firstElementChild;
    const seen = [3, 0, 2].map((next) => {
      set(count, next);
      element.click();
      element.dispatchEvent(new Event('ping'));
      return heard.splice(0).join('');
    });
    expect(seen).to.deep.equal(['123', '', '12']);
  });

  it('ends what was in an element that it replaces, and starts the next afresh', () => {
    const isOpen = signal(true);
    const ended = [];
    const Inner = view(() => void onCleanup(() => ended.push('view')));
    const watch = use(() => () => ended.push('use'));
    const root = show(() => div(isOpen.get() && p(watch, b(Inner()), input())));
    flush();
    root.querySelector('input').value = 'typed';
    set(isOpen, false);
    expect(ended).to.have.members(['view', 'use']);
    set(isOpen, true);
    expect(root.querySelector('input').value).to.equal('');
  });

  it('shares one template between calls of one shape, and keeps a bounded number', () => {
    const { strings } = div({ id: 'a' }, b('x'));
    expect(div({ id: 'b' }, b('y')).strings).to.equal(strings);
    const text = signal('a');
    const root = show(() => div({ id: 'a' }, b(text.get())));
    const element = root.querySelector('b');
    for (let index = 0; index < 600; index++) div({ [`data-${index}`]: '' }).strings;
    expect(div({ id: 'b' }, b('y')).strings).not.to.equal(strings);
    set(text, 'b');
    expect(element.textContent).to.equal('b');
  });

  it('needs no template for each number of children', () => {
    const list = (length) => ul(...Array.from({ length }, (_, index) => li(index)));
    expect(list(5000).strings).to.equal(list(40).strings);
    expect(show(list(5000)).querySelectorAll('li')).to.have.length(5000);
  });

  it('gives the DOM that the calls describe, for any history of trees', () => {
    const names = 'div p a b li ul table tbody tr td h1 h2 form button select option x-y pre'.split(
      ' ',
    );
    const attributes = fc.dictionary(
      fc.constantFrom('id', 'title'),
      fc.constantFrom('x', '"<', null),
    );
    const { tree } = fc.letrec((tie) => ({
      tree: fc.record({
        name: fc.oneof(fc.constantFrom('div', 'b'), fc.constantFrom(...names)),
        parts: fc.array(
          fc.oneof(
            { maxDepth: 4 },
            fc.constantFrom('t', '<i>', null),
            attributes.map((all) => ({ all })),
            tie('tree'),
            tie('tree'),
          ),
          { maxLength: 4 },
        ),
      }),
    }));
    const call = (node) =>
      node?.name ? tag(node.name)(...node.parts.map(call)) : node?.all ? { ...node.all } : node;
    const build = ({ name, parts }) => {
      const element = document.createElement(name);
      for (const part of parts) {
        for (const [key, value] of Object.entries(part?.all ?? {})) {
          value === null ? element.removeAttribute(key) : element.setAttribute(key, value);
        }
        if (part && !part.all) element.append(part.name ? build(part) : part);
      }
      return element;
    };
    const outline = (node) =>
      node.localName
        ? `<${node.localName} ${node.id} ${node.title}>${[...node.childNodes].map(outline).join('')}</>`
        : node.nodeType === 3
          ? node.data
          : '';
    const errors = captureErrors();
    const property = fc.property(fc.array(tree, { minLength: 1, maxLength: 5 }), (history) => {
      const root = document.createElement('div');
      const current = signal(history[0]);
      const unmount = mount(() => call(current.get()), root);
      for (const node of history) {
        set(current, node);
        expect(errors.splice(0)).to.deep.equal([]);
        expect([...root.childNodes].map(outline).join('')).to.equal(outline(build(node)));
      }
      unmount();
    });
    fc.assert(property, { seed: 4, numRuns: 600 });
  });
});

describe('names and values from data', () => {
  it('cannot inject markup', () => {
    for (const name of ['a b', 'a>', 'a/', '"', '', '.innerHTML', '@click', '?a', 'a\0', 'a=b']) {
      expect(() => tag(name), name).to.throw(TypeError, 'not the name of an element');
      expect(() => svgTag(name), name).to.throw(TypeError);
      expect(() => div({ [name]: 'x' }), name).to.throw(TypeError, 'not the name of an attribute');
    }
    expect(() => tag('SCRIPT')).to.throw('cannot be made by name');
    expect(show(p({ title: '"><i>' }, '<i>')).querySelector('i')).to.equal(null);
  });

  it('are never text for a handler', () => {
    for (const name of ['onclick', 'ONLOAD', 'onfuture', 'srcdoc']) {
      expect(() => div({ [name]: 'alert(1)' })).to.throw(TypeError, name);
      expect(() => div({ [name]: signal('alert(1)') })).to.throw(TypeError, name);
    }
    expect(markup(show(div({ onclick: () => 'alert(1)' })))).to.equal('<div></div>');
  });

  it('are refused as the content of a script, a style or a void element', () => {
    expect(() => tags.script('alert(1)')).to.throw('takes no children');
    expect(() => svgTag('STYLE')('a {}')).to.throw('takes no children');
    expect(() => tag('br')('a')).to.throw('void element');
  });
});
