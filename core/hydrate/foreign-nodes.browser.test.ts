import { expect } from 'chai';
import { repeat } from 'lit-html/directives/repeat.js';
import { bind, Component, css, each, flush, html, settled, signal } from 'sconce';
import { hydrate } from 'sconce/hydrate';
import {
  afterTest,
  captureWarnings,
  defineUnique,
  expectWarnings,
  markup,
} from '../../test/support/dom.js';
import { tagged } from '../../test/support/elements.js';
import { set } from '../../test/support/probe.js';
import { nodesIn, parsed, renderToString, served } from '../../test/support/serving.js';

const make = (name, text = '') =>
  Object.assign(document.createElement(name), { textContent: text });
const elementsOf = (root) => [...root.querySelectorAll('*')];
const textsOf = (root) => nodesIn(root).filter((node) => node.nodeType === 3 && node.data.trim());

function wrap(node, wrapper) {
  node.replaceWith(wrapper);
  wrapper.append(node);
}

describe('nodes that are not ours', () => {
  const tamperings = {
    'an element after each of ours': (root) =>
      elementsOf(root).forEach((each) => each.after(make('x-icon'))),
    'an element of the same name before each of ours': (root) =>
      elementsOf(root).forEach((each) => {
        const twin = make(each.localName);
        twin.className = 'extension';
        each.before(twin);
      }),
    'an element and a comment in each of ours': (root) =>
      elementsOf(root).forEach((each) => each.prepend(make('span'), new Comment('extension'))),
    'attributes and a wrapper': (root) => {
      elementsOf(root).forEach((each) => each.setAttribute('data-seen', ''));
      wrap(root.querySelector('input'), make('x-wrapper'));
      wrap(root.querySelector('li'), make('x-wrapper'));
    },
    'a translation': (root) =>
      textsOf(root).forEach((text) => text.replaceWith(make('font', text.data.toUpperCase()))),
    'a highlight': (root) => textsOf(root).forEach((text) => wrap(text.splitText(1), make('mark'))),
    'text and comments between all nodes of a list': (root) =>
      [...root.querySelector('ul').childNodes].forEach((node) =>
        node.after(' ', new Comment('note')),
      ),
  };
  for (const [name, tamper] of Object.entries(tamperings)) {
    it(`stay, and cost none of the server's elements: ${name}`, async () => {
      const warnings = captureWarnings();
      const [count, text, items] = [signal(10), signal(''), signal(['ant', 'bee'])];
      const row = (item) => html`<li>Row ${item}</li>`;
      const app = () => html`<h1>Welcome</h1>
        <form><input ${bind(text)}><button type="button" @click=${() => count.set(11)}>Count ${count}</button></form>
        <ul>${each(items, String, row)}</ul><ol>${() => repeat(items.get(), String, row)}</ol>`;
      let ours;
      let theirs;
      const { root } = await served(app, {
        tamper(page) {
          ours = elementsOf(page);
          page.querySelector('input').value = 'typed';
          tamper(page);
          theirs = elementsOf(page).filter(
            (each) => !ours.includes(each) && each.localName !== 'font',
          );
        },
      });
      await settled();
      expect([...ours, ...theirs].filter((each) => !each.isConnected).length).to.equal(0);
      expect([text.get(), warnings]).to.deep.equal(['typed', []]);
      expect(root.textContent).to.contain(name === 'a translation' ? 'WELCOME' : 'Welcome');

      const [button, ...lists] = ours.filter((each) => /^(button|ul|ol)$/.test(each.localName));
      button.click();
      set(items, ['cat', 'bee']);
      expect(
        [button, ...lists].map((each) => each.textContent.toLowerCase().replace(/\s/g, '')),
      ).to.deep.equal(['count11', 'rowcatrowbee', 'rowcatrowbee']);
    });
  }

  it("stay in a shadow root, beside the server's styles", async () => {
    class Styled extends Component({ styles: css`b { color: red }` }) {
      render() {
        return html`<b></b>`;
      }
    }
    const page = parsed(await renderToString(tagged(defineUnique(Styled))()));
    const { shadowRoot } = page.root.firstElementChild;
    shadowRoot.prepend(make('x-overlay'));
    page.connect();
    expect(markup(shadowRoot)).to.equal('<x-overlay></x-overlay><b></b>');
  });

  it("do not hide the browser's value of a translated text", async () => {
    const app = (name) => html`<p>Hello ${name}</p>`;
    const { root } = await served(app('guest'), {
      clientView: app('Ann'),
      tamper: (page) => textsOf(page).forEach((text) => wrap(text, make('font'))),
    });
    expect(root.textContent).to.equal('Hello Ann');
  });
});

describe('an element that a page parses otherwise than a template', () => {
  for (const [name, fixed] of Object.entries({
    noscript: html`<noscript><p>Turn on <b>scripts</b> &amp; reload</p><img src="data:,"></noscript><input>`,
    'a declarative shadow root': html`<p><template shadowrootmode="open">a</template></p><input>`,
    'frames and templates': html`<iframe><p>a</p></iframe><noembed><p>a</p></noembed><template><p>a</p></template><input>`,
  })) {
    it(`is no mismatch: ${name}`, async () => {
      const warnings = captureWarnings();
      const { lost } = await served(fixed);
      expect([lost().length, warnings]).to.deep.equal([0, []]);
    });
  }
});

describe("the server's own nodes", () => {
  for (const [name, onServer, inBrowser, expected] of [
    ['one more element', html`<b></b><a>Sign in</a>`, html`<b></b>`, '<b></b>'],
    ['other fixed text', html`<b>out</b>`, html`<b>in</b>`, '<b>in</b>'],
    ['another fixed attribute', html`<b id="out"></b>`, html`<b id="in"></b>`, '<b id="in"></b>'],
    ['one more attribute', html`<b hidden></b>`, html`<b></b>`, '<b></b>'],
    ['a template for a text', html`<b>a</b>`, 'a', 'a'],
    ['a template for a list', html`<b></b>`, [], ''],
  ]) {
    it(`are not taken for an extension's: ${name}`, async () => {
      const warnings = captureWarnings();
      const { root } = await served(onServer, { clientView: inBrowser });
      expect(markup(root)).to.equal(expected);
      expectWarnings(warnings, '[hydration-mismatch]');
    });
  }

  const paragraph = html`<p>${html`<div>a</div>`}</p><i>b</i>`;
  for (const [name, app] of Object.entries({
    'a block in a paragraph': html`<main>${paragraph}</main>`,
    'a block in a paragraph at the top': paragraph,
    'a block in a table': html`<main><div></div><table><tbody>${html`<div>a</div>`}</tbody></table><i>b</i></main>`,
    'text in a table': html`<main> <table><tbody>${'a'}</tbody></table>b</main>`,
  })) {
    it(`do not show twice where a parser has moved them: ${name}`, async () => {
      captureWarnings();
      const page = parsed(await renderToString(app));
      page.connect();
      afterTest(hydrate(app, page.root));
      flush();
      expect(page.root.textContent.trim()).to.equal('ab');
    });
  }
});
