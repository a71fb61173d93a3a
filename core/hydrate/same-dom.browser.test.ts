import { expect } from 'chai';
import fc from 'fast-check';
import { classMap } from 'lit-html/directives/class-map.js';
import { guard } from 'lit-html/directives/guard.js';
import { keyed } from 'lit-html/directives/keyed.js';
import { repeat } from 'lit-html/directives/repeat.js';
import * as sconce from 'sconce';
import { hydrate } from 'sconce/hydrate';
import { div, span } from 'sconce/tags';
import {
  captureErrors,
  captureWarnings,
  cleanUp,
  defineUnique,
  show,
} from '../../test/support/dom.js';
import { tagged } from '../../test/support/elements.js';
import { parsed, renderToString } from '../../test/support/serving.js';

const {
  attributes,
  bind,
  boundary,
  classes,
  Component,
  each,
  flush,
  html,
  prop,
  signal,
  styles,
  suspense,
  svg,
  view,
  when,
} = sconce;

const componentOf = (options) =>
  tagged(
    defineUnique(
      class extends Component({
        ...options,
        props: { text: prop.string(), content: prop.value() },
      }) {
        host() {
          return attributes({ lang: this.$.text });
        }
        render() {
          return html`<i>${this.$.text}</i>${this.content?.()}`;
        }
      },
    ),
    'text',
    '.content',
  );
const [shadowed, light] = [{}, { shadow: false }].map(componentOf);
const Plain = view((content) => content());

/** Each takes a signal of text, and a function that gives the content inside it. */
const shapes = [
  (text) => text,
  (text) => text.peek(),
  (text, inner) =>
    html`<section title=${text} id="a ${text} b" ?hidden=${text}>a${text}${inner()}</section>`,
  (text) => html`<textarea>${text}</textarea><title>x ${text}</title>`,
  (text) => html`<textarea ${bind(text)}></textarea><input ${bind(text)}>`,
  (text) => html`<pre>${text}</pre><pre>\n\n</pre><!-- ${text.peek()} --><!--[--><br>`,
  (text) =>
    html`<select ${bind(text)}><option>none</option><option value=${text}>${text}</option></select>`,
  (text, inner) =>
    html`<b class="own" ${classes({ on: text })} ${styles({ '--a': () => JSON.stringify(text.get()) })}>${inner()}</b>`,
  (text) =>
    html`<svg viewBox="0 0 1 1">${svg`<text class=${classMap({ a: true })}>${text}</text>`}</svg>`,
  (text) =>
    html`<table><tbody>${each([1, 2], String, (_, index) => html`<tr><td>${index}${text}</td></tr>`)}</tbody></table>`,
  (text, inner) => when(text, inner, () => 'no'),
  (text, inner) => [inner(), null, '', 0, text],
  (text, inner) => div({ title: text }, span(text), inner()),
  (text, inner) => shadowed(text, inner),
  (text, inner) => light(text, inner),
  (_, inner) => Plain(inner),
  (_, inner) => boundary(() => suspense(inner, 'wait'), String),
  (_, inner) =>
    html`${keyed(1, html`${inner()}`)}${guard([], () => repeat([1], () => html`${inner()}`))}`,
];

const pieces = [
  '<',
  '>',
  '&',
  '"',
  "'",
  '&amp;',
  '</textarea>',
  '</title>',
  '-->',
  '<!--]-->',
  '<b>',
  ' ',
  '\n',
  '\r',
  'é',
  '$&',
  ';',
  'a',
];
const text = fc.array(fc.constantFrom(...pieces), { maxLength: 4 }).map((list) => list.join(''));

/** What a user or a script can tell of the DOM. */
function outline(node) {
  if (node.nodeType !== Node.ELEMENT_NODE) return node.nodeType === Node.TEXT_NODE ? node.data : '';
  const isControl = /^(input|textarea|select|option)$/.test(node.localName);
  const own = [...node.attributes]
    .filter(
      ({ name }) =>
        !/^(sconce-|style$)/.test(name) && !(isControl && /^(value|selected)$/.test(name)),
    )
    .map(({ name, value }) => `${name}=${name === 'class' ? value.trim() : value}`);
  const inside = (parent) => [...(parent?.childNodes ?? [])].map(outline).join('');
  const children = node.localName === 'textarea' ? '' : inside(node);
  const state = [
    node.namespaceURI,
    node.localName,
    own.sort(),
    node.style.getPropertyValue('--a'),
    isControl && node.value,
  ];
  return `<${JSON.stringify(state)}{${inside(node.shadowRoot)}}${children}>`;
}

it("parses the server's HTML to the DOM that the browser renders, hydrates it whole, and updates it alike", async function () {
  this.timeout(60_000);
  const property = fc.asyncProperty(
    fc.array(fc.nat(shapes.length - 1), { minLength: 1, maxLength: 4 }),
    text,
    text,
    async (path, first, second) => {
      const value = signal(first);
      const build = (depth) =>
        depth < path.length ? shapes[path[depth]](value, () => build(depth + 1)) : 'end';
      const app = () => build(0);
      const page = parsed(await renderToString(app));
      const problems = [captureWarnings(), captureErrors()];
      try {
        const client = show(app);
        await sconce.settled();
        expect(outline(page.root)).to.equal(outline(client));
        page.connect();
        const stop = hydrate(app, page.root);
        await sconce.settled();
        expect(outline(page.root)).to.equal(outline(client));
        expect(page.nodes.filter((node) => !node.isConnected && node.nodeType === 1)).to.deep.equal(
          [],
        );
        value.set(second);
        flush();
        expect(outline(page.root)).to.equal(outline(client));
        expect(problems.flat()).to.deep.equal([]);
        stop();
      } finally {
        cleanUp();
      }
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 400 });
});
