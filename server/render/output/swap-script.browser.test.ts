import { expect } from 'chai';
import { boundary, Component, html, suspense } from 'sconce';
import { container, defineUnique } from '../../../test/support/dom.js';
import { tagged, visibleText } from '../../../test/support/elements.js';
import { range } from '../../../test/support/graphs.js';
import { renderToStream } from '../../../test/support/serving.js';

const waiting = [];
const late = (content) => new Promise((resolve) => waiting.push(() => resolve(content)));

/** What is late arrives only when its fallback has been read. */
async function streamed(page) {
  const reader = renderToStream(page, { order: 'out-of-order', onError() {} }).getReader();
  let text = '';
  for (let chunk; (chunk = (await reader.read()).value);) {
    text += new TextDecoder().decode(chunk);
    waiting.splice(0).forEach((arrive) => arrive());
  }
  return text;
}

/** Counts each step that a script takes through the page. */
const COUNTER = `<script>
  var steps = 0;
  const { nextNode } = TreeWalker.prototype;
  TreeWalker.prototype.nextNode = function () { return steps++, nextNode.call(this); };
</script>`;

async function open(text) {
  const frame = Object.assign(document.createElement('iframe'), {
    srcdoc: `<!doctype html>${COUNTER}<body>${text}`,
  });
  await new Promise((resolve) => (container().appendChild(frame).onload = resolve));
  return { shown: visibleText(frame.contentDocument.body), steps: frame.contentWindow.steps };
}

const section = (content, fallback = 'wait') => suspense(() => late(content), fallback);
const row = () => html`<p>x</p>`;

describe('the script that swaps sections in', () => {
  const inShadowRoot = tagged(
    defineUnique(
      class extends Component() {
        render() {
          return section(row());
        }
      },
    ),
  );
  const pageOf = (make) => (count) => streamed(range(count, () => make()));
  const pages = {
    'side by side': pageOf(() => section(row())),
    'in shadow roots': pageOf(inShadowRoot),
    'inside other sections': pageOf(() => section(section(row()))),
    'inside the fallbacks of other sections': pageOf(() => section(row(), section('never'))),
    'that fail': pageOf(() => boundary(() => section(() => JSON.x.y), row)),
    async 'in a stream each'(count) {
      let text = '';
      for (let index = 0; index < count; index++) text += await streamed(section(row()));
      return text;
    },
  };

  for (const [name, textFor] of Object.entries(pages)) {
    it(`takes ten times the steps for ten times the sections ${name}`, async () => {
      const small = await open(await textFor(10));
      const large = await open(await textFor(100));
      expect([small.shown, large.shown]).to.deep.equal(['x'.repeat(10), 'x'.repeat(100)]);
      expect(large.steps / small.steps).to.be.within(5, 12);
    });
  }

  /** The page, with `code` run between its first swap and its second. */
  async function openDisturbed(code) {
    const text = await streamed([section('a'), html`<p>${section('b')}</p>`, section('c')]);
    const script = `<script>{ const p = document.querySelector('p'); ${code}; document.currentScript.remove(); }</script>`;
    return (await open(text.replace('")</script>', `")</script>${script}`))).shown;
  }

  it('finds a section that another script has replaced with a copy', async () => {
    expect(await openDisturbed('p.replaceWith(p.cloneNode(true))')).to.equal('abc');
  });

  it('goes on after a section that another script has removed', async () => {
    expect(await openDisturbed('p.remove()')).to.equal('ac');
  });
});
