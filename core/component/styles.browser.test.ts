import { expect } from 'chai';
import { Component, css, flush, html, settled, signal } from 'sconce';
import { afterTest, container, defineUnique, markup } from '../../test/support/dom.js';
import { frame, parse, place } from '../../test/support/elements.js';

function paragraph(options) {
  return class extends Component(options) {
    render() {
      return html`<p class="styled"></p>`;
    }
  };
}

function styleOf(element, pseudo) {
  return getComputedStyle((element.shadowRoot ?? element).querySelector('p'), pseudo);
}

function sheet(text) {
  const made = new CSSStyleSheet();
  made.replaceSync(text);
  return made;
}

function addToHead(tag, properties, page = document) {
  const element = page.head.appendChild(Object.assign(page.createElement(tag), properties));
  afterTest(() => element.remove());
  return element;
}

const loaded = (link) => new Promise((resolve) => link.addEventListener('load', resolve));

afterEach(() => (document.adoptedStyleSheets = []));

describe('styles', () => {
  it('are one sheet, shared by all instances and classes', () => {
    const styles = css`p { order: ${3} }`;
    const Type = paragraph({ styles });
    const elements = [
      place(Type),
      container().appendChild(new Type()),
      place(paragraph({ styles })),
    ];
    expect(
      new Set(elements.flatMap((item) => [...item.shadowRoot.adoptedStyleSheets])).size,
    ).to.equal(1);
    expect(styleOf(elements[1]).order).to.equal('3');
  });

  it('take nested lists and constructed sheets, in an iframe too', async () => {
    const element = place(
      paragraph({ styles: [css`p { order: 1; opacity: 0 }`, [sheet('p { order: 2 }')]] }),
    );
    expect(styleOf(element)).to.include({ order: '2', opacity: '0' });
    (await frame()).body.append(element);
    expect(styleOf(element)).to.include({ order: '2', opacity: '0' });
  });

  it('read escapes as a CSS file does', () => {
    const element = place(paragraph({ styles: css`p::before { content: '\2014\f101\`\${}' }` }));
    expect(styleOf(element, '::before').content).to.equal('"—\uf101`${}"');
  });
});

describe('the shadow option', () => {
  it('renders into the light DOM with false, after the children that are there', () => {
    const open = signal(true);
    const tag = defineUnique(
      class extends Component({ shadow: false }) {
        render() {
          return open.get() ? html`<p>a</p>` : 'b';
        }
      },
    );
    const element = parse(`<${tag}>before</${tag}>`);
    element.append('after');
    expect([element.shadowRoot, markup(element)]).to.eql([null, 'before<p>a</p>after']);
    open.set(false);
    flush();
    expect(markup(element)).to.equal('beforebafter');
  });

  it('gives the styles of a light DOM element to the root that it is in, once', () => {
    const Type = paragraph({ shadow: false, styles: css`.styled { order: 4 }` });
    const element = place(Type);
    container().append(new Type());
    expect([styleOf(element).order, document.adoptedStyleSheets.length]).to.eql(['4', 1]);
    container().attachShadow({ mode: 'open' }).append(element);
    expect(styleOf(element).order).to.equal('4');
  });

  it('makes a closed root, which internals can reach', () => {
    const element = place(paragraph({ shadow: { mode: 'closed' }, styles: css`p { order: 5 }` }));
    container().append(element);
    expect(element.shadowRoot).to.equal(null);
    expect(styleOf(element.internals).order).to.equal('5');
  });

  it('delegates focus', () => {
    const element = place(
      class extends Component({ shadow: { delegatesFocus: true } }) {
        render() {
          return html`<input />`;
        }
      },
    );
    element.focus();
    expect(element.shadowRoot.activeElement.localName).to.equal('input');
  });

  it('renders once in the clone of a clonable root', () => {
    const clone = container().appendChild(
      place(paragraph({ shadow: { clonable: true } })).cloneNode(),
    );
    expect(markup(clone.shadowRoot)).to.equal('<p class="styled"></p>');
  });
});

describe('pageStyles', () => {
  it("applies the page's style elements and adopted sheets, under the element's own", () => {
    addToHead('style', { textContent: '.styled { order: 1; opacity: 0 }' });
    document.adoptedStyleSheets = [sheet('.styled { order: 2; z-index: 2 }')];
    const element = place(paragraph({ pageStyles: true, styles: css`.styled { order: 3 }` }));
    container().append(element);
    expect(styleOf(element)).to.include({ order: '3', zIndex: '2', opacity: '0' });
    expect(element.shadowRoot.adoptedStyleSheets).to.have.length(2);
    expect(styleOf(place(paragraph())).opacity).to.equal('1');
  });

  it('follows additions, edits and removals, without loading a link again', async () => {
    const href = URL.createObjectURL(new Blob(['.styled { order: 1 }'], { type: 'text/css' }));
    addToHead('link', { rel: 'stylesheet', href });
    const element = place(paragraph({ pageStyles: true }));
    const link = element.shadowRoot.querySelector('link');
    await loaded(link);
    const order = async () => {
      // The first wait is for the MutationObserver.
      await Promise.resolve();
      await settled();
      return styleOf(element).order;
    };
    expect(await order()).to.equal('1');
    const style = addToHead('style', { textContent: '.styled { order: 2 }' });
    expect(await order()).to.equal('2');
    style.firstChild.data = '.styled { order: 3 }';
    expect(await order()).to.equal('3');
    style.remove();
    expect(await order()).to.equal('1');
    expect(element.shadowRoot.querySelector('link')).to.equal(link);
  });

  it('catches up when put back', () => {
    const element = place(paragraph({ pageStyles: true }));
    element.remove();
    flush();
    addToHead('style', { textContent: '.styled { order: 2 }' });
    container().append(element);
    expect(styleOf(element).order).to.equal('2');
  });

  it('takes the styles of an iframe that it moves into', async () => {
    addToHead('style', { textContent: '.styled { opacity: 0 }' });
    document.adoptedStyleSheets = [sheet('.styled { z-index: 2 }')];
    const page = await frame();
    addToHead('style', { textContent: '.styled { order: 2 }' }, page);
    const element = place(paragraph({ pageStyles: true }));
    page.body.append(element);
    expect(styleOf(element)).to.include({ order: '2', opacity: '1', zIndex: 'auto' });
  });
});
