import { expect } from 'chai';
import { Component, css, flush, html, signal } from 'sconce';
import { defineUnique, markup } from '../../test/support/dom.js';
import { tagged } from '../../test/support/elements.js';
import { served } from '../../test/support/serving.js';

const COUNT = 350;
const colorOf = (element) => getComputedStyle(element.shadowRoot.querySelector('b')).color;

async function many(styles, text = 'a') {
  const tag = defineUnique(
    class extends Component({ styles }) {
      render() {
        return html`<b>${text}</b>`;
      }
    },
  );
  const { root } = await served(Array.from({ length: COUNT }, tagged(tag)));
  return [...root.children];
}

function sheetOf(text) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(text);
  return sheet;
}

describe('many elements from a server', () => {
  it('work at once, stay styled, and end as the browser would have built them', async function () {
    this.timeout(20_000);
    const text = signal('a');
    const elements = await many([css`b { color: rgb(1, 2, 3) }`, css`b { order: 1 }`], text);
    const last = elements.at(-1);
    expect(last.shadowRoot.querySelectorAll('style')).to.have.length(2);
    text.set('b');
    flush();
    expect(last.shadowRoot.querySelector('b').textContent).to.equal('b');
    last.shadowRoot.adoptedStyleSheets.push(sheetOf('b { color: rgb(4, 5, 6) }'));

    const colors = () => [new Set(elements.slice(0, -1).map(colorOf)), colorOf(last)];
    while (elements.some(({ shadowRoot }) => shadowRoot.querySelector('style'))) {
      expect(colors()).to.deep.equal([new Set(['rgb(1, 2, 3)']), 'rgb(4, 5, 6)']);
      await new Promise(requestAnimationFrame);
    }
    expect(colors()).to.deep.equal([new Set(['rgb(1, 2, 3)']), 'rgb(4, 5, 6)']);
    expect(new Set(elements.map(({ shadowRoot }) => markup(shadowRoot)))).to.deep.equal(
      new Set(['<b>b</b>']),
    );
    const sheets = elements.flatMap(({ shadowRoot }) => [...shadowRoot.adoptedStyleSheets]);
    expect([sheets.length, new Set(sheets).size]).to.deep.equal([2 * COUNT + 1, 3]);
  });

  it('all match a rule for the first child at once', async () => {
    const elements = await many(css`b:first-child { color: rgb(1, 2, 3) }`);
    expect(new Set(elements.map(colorOf))).to.deep.equal(new Set(['rgb(1, 2, 3)']));
  });

  it('all follow a style sheet at once, since it can change', async () => {
    const sheet = sheetOf('b { color: rgb(1, 2, 3) }');
    const elements = await many(sheet);
    sheet.replaceSync('b { color: rgb(4, 5, 6) }');
    expect(new Set(elements.map(colorOf))).to.deep.equal(new Set(['rgb(4, 5, 6)']));
  });
});
