import { expect } from 'chai';
import fc from 'fast-check';
import { noChange, nothing } from 'lit-html';
import { cache } from 'lit-html/directives/cache.js';
import { choose } from 'lit-html/directives/choose.js';
import { classMap } from 'lit-html/directives/class-map.js';
import { guard } from 'lit-html/directives/guard.js';
import { ifDefined } from 'lit-html/directives/if-defined.js';
import { join } from 'lit-html/directives/join.js';
import { keyed } from 'lit-html/directives/keyed.js';
import { live } from 'lit-html/directives/live.js';
import { map } from 'lit-html/directives/map.js';
import { ref } from 'lit-html/directives/ref.js';
import { repeat } from 'lit-html/directives/repeat.js';
import { styleMap } from 'lit-html/directives/style-map.js';
import { unsafeHTML } from 'lit-html/directives/unsafe-html.js';
import { unsafeSVG } from 'lit-html/directives/unsafe-svg.js';
import { until } from 'lit-html/directives/until.js';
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
import { parsed, recordChanges, renderToString } from '../../test/support/serving.js';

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
  properties,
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
        props: {
          text: prop.string(),
          content: prop.value(),
          size: prop.number({ default: 1, reflect: true }),
        },
      }) {
        host() {
          return [attributes({ lang: this.$.text }), classes({ host: true })];
        }
        render() {
          return html`<i>${this.$.text}</i>${this.content?.()}`;
        }
      },
    ),
    'text',
    '.content',
    '.size',
    'class',
  );
const [shadowed, light] = [{}, { shadow: false }].map(componentOf);
const Plain = view((content) => content());

const never = new Promise(() => {});
/** Values that are not text, and mean something of their own in one kind of binding or another. */
const specials = [
  noChange,
  nothing,
  undefined,
  null,
  '',
  0,
  300,
  true,
  false,
  new URL('about:blank'),
];
/** The ways in which one may reach a binding. */
const carriers = [
  (value) => value,
  (value) => signal(value),
  (value) => guard([], () => value),
  (value) => signal(guard([], () => value)),
  (value) => until(never, value),
  (value) => ifDefined(value),
  () => until(never),
];

/** Each takes a signal of text, a function that gives the content inside it, and a special value. */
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
  (text, inner) => shadowed(text, inner, 2, 'given'),
  (text, inner) => light(text, inner, noChange, nothing),
  (_, inner) => Plain(inner),
  (_, inner) => boundary(() => suspense(inner, 'wait'), String),
  (_, inner) =>
    html`${keyed(1, html`${inner()}`)}${guard([], () => repeat([1], () => html`${inner()}`))}`,
  (_, inner, odd) =>
    html`<div title=${odd} id="a${odd}b${odd}" ?hidden=${odd} ?itemscope="${odd}${odd}" .inert=${odd}>${odd}${inner()}</div>`,
  (_, inner, odd) => html`<b lang="fixed" lang=${odd} hidden ?hidden=${odd}>${[odd, inner()]}</b>`,
  (_, __, odd) => html`<canvas width=${odd}></canvas>`,
  (_, __, odd) => html`<textarea>a${odd}</textarea>`,
  (_, inner) =>
    html`<i ${noChange} ${nothing} ${signal(noChange)} ${ref()} .title=${noChange} .id=${nothing} @click=${noChange}>${inner()}</i>`,
  (text, inner) =>
    html`<b class=${text} style="top: ${0}" ${classes({ on: true })} ${styles({ left: 0 })}>${inner()}</b>`,
  (text) =>
    html`<b ${attributes({ title: text, tabindex: 0 })} ${properties({ id: text, hidden: true })}></b>`,
  (text) =>
    html`<a .title=${text} .className=${text} .tabIndex=${-1} .ariaLabel=${text} .textContent=${text}></a>`,
  (text) =>
    html`<input .value=${() => live(text.get())} type="hidden"><input type="checkbox" .checked=${text}>`,
  (text) =>
    html`<p class="a ${() => classMap({ on: text.get() })}" style=${styleMap({ '--a': 1 })} title=${() => live(text.get())}></p>`,
  (text, inner) =>
    html`<details ?open=${text}><summary>${unsafeHTML('<b>a</b>&lt;')}</summary>${inner()}</details>`,
  (text, inner) =>
    html`${() => cache(text.get() ? html`<b>${inner()}</b>` : html`<i></i>`)}${choose(1, [[1, () => 'one']])}`,
  (text) =>
    html`${() =>
      join(
        map([1, text.get()], (item) => html`<b>${item}</b>`),
        ', ',
      )}<svg>${unsafeSVG('<g></g>')}</svg>`,
];

/**
 * `bind` gives a control back the default of its own markup, for a form's reset. A directive in a
 * textarea needs markers, so the same text is put there again.
 */
const DEFAULTS = /^(INPUT value|OPTION selected|TEXTAREA childList)$/;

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
        !/^(sconce-|style$)/.test(name) && !(isControl && /^(value|selected|checked)$/.test(name)),
    )
    .map(({ name, value }) => `${name}=${name === 'class' ? value.trim() : value}`);
  const inside = (parent) => [...(parent?.childNodes ?? [])].map(outline).join('');
  const children = node.localName === 'textarea' ? '' : inside(node);
  const state = [
    node.namespaceURI,
    node.localName,
    own.sort(),
    node.style.getPropertyValue('--a'),
    isControl && [node.value, node.checked],
  ];
  return `<${JSON.stringify(state)}{${inside(node.shadowRoot)}}${children}>`;
}

it("parses the server's HTML to the DOM that the browser renders, hydrates it without a change, and updates it alike", async function () {
  this.timeout(120_000);
  const property = fc.asyncProperty(
    fc.array(fc.nat(shapes.length - 1), { minLength: 1, maxLength: 4 }),
    text,
    text,
    fc.nat(specials.length - 1),
    fc.nat(carriers.length - 1),
    async (path, first, second, special, carrier) => {
      const odd = carriers[carrier](specials[special]);
      const value = signal(first);
      const build = (depth) =>
        depth < path.length ? shapes[path[depth]](value, () => build(depth + 1), odd) : 'end';
      const app = () => build(0);
      const page = parsed(await renderToString(app));
      const problems = [captureWarnings(), captureErrors()];
      try {
        const client = show(app);
        await sconce.settled();
        expect(outline(page.root)).to.equal(outline(client));
        const changes = recordChanges(page.root);
        page.connect();
        const stop = hydrate(app, page.root);
        await sconce.settled();
        const source = path.map((index) => shapes[index]).join();
        const isRewritten =
          source.includes('bind(') || (source.includes('a${odd}</textarea>') && carrier > 1);
        expect(changes().filter((each) => !(isRewritten && DEFAULTS.test(each)))).to.deep.equal([]);
        expect(outline(page.root)).to.equal(outline(client));
        expect(
          page.nodes.filter((node) => !node.isConnected && node.nodeType === 1).length,
        ).to.equal(0);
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
  await fc.assert(property, { seed: 7, numRuns: 800, includeErrorInReport: true });
});
