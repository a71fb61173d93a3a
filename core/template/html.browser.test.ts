import { expect } from 'chai';
import { asIs, computed, effect, html, nothing, signal, svg, view, when } from 'sconce';
import { captureErrors, markup, show, uniqueTag } from '../../test/support/dom.js';
import { tagged } from '../../test/support/elements.js';
import { set } from '../../test/support/probe.js';

/** A template from text in which each `%` is a hole, out of the formatter's reach. */
function template(source, ...values) {
  return html(Object.assign(source.split('%'), { raw: [] }), ...values);
}

describe('a hole', () => {
  it('follows a signal without running the function around it', () => {
    const name = signal('a');
    let runs = 0;
    const root = show(() => (runs++, html`<p title=${name} .data=${name}>${name}</p>`));
    const paragraph = root.querySelector('p');
    set(name, 'b');
    expect(markup(root)).to.equal('<p title="b">b</p>');
    expect([paragraph.data, paragraph.isConnected, runs]).to.deep.equal(['b', true, 1]);
  });

  it('follows signals and functions in nested arrays and other iterables', () => {
    const count = signal(1);
    const root = show(html`${[count, [() => count.get() * 2, new Set([count])]]}`);
    set(count, 2);
    expect(root.textContent).to.equal('242');
  });

  it('sets an attribute with several holes once in a render', () => {
    const [first, second] = [signal('a'), signal('b')];
    const tag = uniqueTag();
    const seen = [];
    customElements.define(
      tag,
      class extends HTMLElement {
        static observedAttributes = ['title'];
        attributeChangedCallback(_name, _before, text) {
          seen.push(text);
        }
      },
    );
    show(template(`<${tag} title="%-%-%"></${tag}>`, first, 'x', () => second.get()));
    set(second, 'c');
    expect(seen).to.deep.equal(['a-x-b', 'a-x-c']);
  });

  for (const empty of [null, undefined]) {
    it(`shows no child and no attribute for ${empty}`, () => {
      const value = signal('a');
      const source = '<p title=% lang="%" class="x%" ?hidden=% .data=%>%</p>';
      const live = show(template(source, ...Array(6).fill(value)));
      set(value, empty);
      for (const root of [live, show(template(source, ...Array(6).fill(empty)))]) {
        expect(markup(root)).to.equal('<p class="x"></p>');
        expect(root.firstElementChild.data).to.equal(empty);
      }
    });
  }

  it('shows 0 and false, and removes an attribute of several holes for nothing', () => {
    const piece = signal(0);
    const root = show(html`<p title="x${piece}" lang=${piece}>${piece}${() => false}</p>`);
    expect(markup(root)).to.equal('<p title="x0" lang="0">0false</p>');
    set(piece, nothing);
    expect(markup(root)).to.equal('<p>false</p>');
  });

  it('takes a function as the value of a property or an event, and a signal through asIs', () => {
    const count = signal(0);
    let calls = 0;
    const action = () => calls++;
    const { firstElementChild: element } = show(
      html`<p .action=${action} .held=${signal(action)} .source=${asIs(count)} @click=${action}></p>`,
    );
    expect([element.action, element.held, element.source]).to.have.ordered.members([
      action,
      action,
      count,
    ]);
    expect(calls).to.equal(0);
    element.click();
    expect(calls).to.equal(1);
  });

  it('refuses a signal as a listener, without calling what it holds', () => {
    const errors = captureErrors();
    let calls = 0;
    show(html`<p @click=${signal(() => calls++)}></p>`);
    expect(calls).to.equal(0);
    expect(errors[0].message).to.contain('@click takes a listener, not a signal');
  });

  it('follows a signal that a view returns to an attribute', () => {
    const count = signal(1);
    const Double = view(() => computed(() => count.get() * 2));
    const root = show(html`<p title=${Double()} class="n${Double()}"></p>`);
    set(count, 2);
    expect(markup(root)).to.equal('<p title="4" class="n4"></p>');
  });

  it('shows a node as itself, even one that is iterable', () => {
    const select = document.createElement('select');
    select.append(new Option('a'));
    const root = show(html`${select}`);
    expect(root.firstElementChild).to.equal(select);
    expect(select.length).to.equal(1);
  });

  it('never parses bound text as HTML', () => {
    const text = '"><img src=x><!--';
    const value = signal('');
    const root = show(
      html`<p title=${value} class="a ${value}">${text}${value}${[value]}${when(true, () => text)}</p>`,
    );
    set(value, text);
    const paragraph = root.firstElementChild;
    expect(root.querySelectorAll('*')).to.have.length(1);
    expect([paragraph.title, paragraph.className]).to.deep.equal([text, `a ${text}`]);
    expect(paragraph.textContent).to.equal(text.repeat(4));
  });

  it('does not take parsed JSON for a template', () => {
    const errors = captureErrors();
    const data = JSON.parse('{"_$litType$":1,"strings":["<img>"],"values":[]}');
    expect(markup(show(html`<p>${signal(data)}</p>`))).to.equal('<p></p>');
    expect(errors).to.have.length(1);
  });

  it('draws svg fragments in their namespace', () => {
    const radius = signal(1);
    const root = show(
      html`<svg viewBox="0 0 ${radius} 9">${() => svg`<circle r=${radius}/>`}</svg>`,
    );
    set(radius, 4);
    expect(root.querySelector('circle').r.baseVal.value).to.equal(4);
    expect(root.querySelector('svg').viewBox.baseVal.width).to.equal(4);
  });

  it('neither follows nor owns what an element does while it is made', () => {
    const [inner, outer] = [signal(0), signal(0)];
    const tag = uniqueTag();
    const seen = [];
    customElements.define(
      tag,
      class extends HTMLElement {
        first = inner.get();
        stop = effect(() => seen.push(inner.get()));
      },
    );
    const element = tagged(tag);
    let runs = 0;
    const root = show(() => (runs++, outer.get(), element()));
    set(inner, 1);
    expect(runs).to.equal(1);
    set(outer, 1);
    set(inner, 2);
    root.firstElementChild.stop();
    expect(seen).to.deep.equal([0, 1, 2]);
  });
});

describe('the position of a hole', () => {
  // A function is called unless its hole is a property's, and null removes only a whole value.
  const cases = [
    [`<p title="a>b" .data=%></p>`, 'property'],
    [`<p title='a="' .data='%'></p>`, 'property'],
    [`<P\n.data\n=\n%\n></P>`, 'property'],
    [`<!-- <p title=" --><p .data=%></p>`, 'property'],
    [`<style>a>b{}</style>1 < 2 <p hidden .data=%></p>`, 'property'],
    [`<p title=%></p>`, 'whole'],
    [`<p lang="" title = '%'></p>`, 'whole'],
    [`<input title=%/>`, 'whole'],
    [`<p title=/a/%></p>`, 'piece'],
    [`<p title=" .data=%"></p>`, 'piece'],
    [`<p title="%/"></p>`, 'piece'],
    [`<p>.data=%</p>`, 'child'],
    [`<p>a < b @c="%"</p>`, 'child'],
    [`<title>.data=%</title>`, 'child'],
  ];
  for (const [source, position] of cases) {
    it(`is ${position} in ${JSON.stringify(source)}`, () => {
      const value = () => 'called';
      const element = show(template(source, value)).lastElementChild;
      expect(element.data === value).to.equal(position === 'property');
      expect(element.textContent.includes('called')).to.equal(position === 'child');
      if (position === 'whole' || position === 'piece') {
        expect(element.title).to.contain('called');
        const empty = show(template(source, null)).lastElementChild;
        expect(empty.hasAttribute('title')).to.equal(position === 'piece');
      }
    });
  }

  it('is still right after a hole in a comment', () => {
    const value = () => 'called';
    const root = show(template('<!-- a=% % --><p .data=%>%</p>', value, value, value, value));
    expect([root.firstElementChild.data, root.textContent]).to.deep.equal([value, 'called']);
  });
});

describe('an error in a hole', () => {
  it('leaves the other holes working, and the hole recovers', () => {
    const errors = captureErrors();
    const count = signal(0);
    const odd = () => {
      if (count.get() % 2 === 0) throw new Error('even');
      return count.get();
    };
    const root = show(html`<p title=${odd} class="${odd}-${count}">${odd}|${[odd, count]}</p>`);
    expect(markup(root)).to.equal('<p class="-0">|0</p>');
    set(count, 1);
    set(count, 2);
    expect(root.textContent).to.equal('1|12');
    expect(root.firstElementChild.className).to.equal('1-2');
    set(count, 3);
    expect([root.firstElementChild.title, root.textContent]).to.deep.equal(['3', '3|33']);
    expect(errors).to.have.length(8);
  });

  it('leaves nothing running of a template that could not be built', () => {
    const errors = captureErrors();
    const [length, count] = [signal(-5), signal(0)];
    let runs = 0;
    const root = show(
      () => html`${() => (runs++, count.get())}<input .maxLength=${length.get()} />`,
    );
    expect(errors).to.have.length(1);
    set(length, 5);
    runs = 0;
    set(count, 1);
    expect([root.textContent, runs]).to.deep.equal(['1', 1]);
  });
});
