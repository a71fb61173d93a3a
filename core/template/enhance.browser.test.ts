import { expect } from 'chai';
import { bind, classes, enhance, flush, html, increment, on, scope, signal, styles } from 'sconce';
import { afterTest, captureWarnings, container } from '../../test/support/dom.js';
import { set } from '../../test/support/probe.js';

function page(text) {
  const root = container();
  root.innerHTML = text;
  return root;
}

describe('enhance', () => {
  it("adds children, classes, styles, attributes and listeners beside the page's own, and takes them back", () => {
    const root = page('<h1 id="count" class="own" title="old"><b>Mine</b></h1>');
    const before = root.innerHTML;
    const heading = root.firstChild;
    const own = heading.firstChild;
    const count = signal(0);
    const stop = enhance(
      'h1#count',
      ' Count: ',
      count,
      html`<i>!</i>`,
      { title: () => `at ${count.get()}`, class: () => `n${count.get()}` },
      classes({ odd: () => count.get() % 2 }),
      styles({ order: count }),
      on('click', () => increment(count)),
    );
    heading.click();
    flush();
    expect([heading.textContent, heading.title, heading.style.order]).to.deep.equal([
      'Mine Count: 1!',
      'at 1',
      '1',
    ]);
    expect([...heading.classList]).to.have.members(['own', 'n1', 'odd']);
    stop();
    heading.click();
    expect(count.get()).to.equal(1);
    expect(root.innerHTML.replace(' style=""', '')).to.equal(before);
    expect(heading.firstChild).to.equal(own);
  });

  it('takes a selector, an element, a form or a list, and gives each its own children', () => {
    const root = page('<p class="x"></p><p class="x"></p><form><input></form>');
    const text = signal('a');
    afterTest(enhance('p.x', text));
    afterTest(enhance(root.querySelectorAll('p'), ['b'].values()));
    afterTest(enhance(root.lastChild, 'c'));
    set(text, 'A');
    expect([...root.children].map((child) => child.textContent)).to.deep.equal(['Ab', 'Ab', 'c']);
  });

  it('binds a control both ways', () => {
    const field = page('<input>').firstChild;
    const name = signal('a');
    afterTest(enhance(field, bind(name)));
    expect(field.value).to.equal('a');
    field.value = 'b';
    field.dispatchEvent(new Event('input'));
    expect(name.get()).to.equal('b');
  });

  it('ends with its owner', () => {
    const root = page('<p>own</p>');
    scope(() => enhance(root.firstChild, ' added', { id: 'a' }))();
    expect(root.innerHTML).to.equal('<p>own</p>');
  });

  it('warns of a selector that matches nothing, and refuses what is no element', () => {
    const warnings = captureWarnings();
    enhance('#missing', 'a')();
    expect(warnings.join()).to.match(__DEV__ ? /"#missing".*\[no-match]/ : /^$/);
    expect(() => enhance(null)).to.throw(TypeError, 'got null');
    expect(() => enhance(document.body, { onclick: 'a()' })).to.throw(TypeError, 'onclick');
  });
});
