import { expect } from 'chai';
import { guard } from 'lit-html/directives/guard.js';
import { live } from 'lit-html/directives/live.js';
import { attributes, classes, html, properties, resource, settled, signal, styles } from 'sconce';
import { hydrate } from 'sconce/hydrate';
import { canvas, iframe } from 'sconce/tags';
import { manualLoader, microtasks } from '../../test/support/async.js';
import { afterTest, captureWarnings, expectWarnings } from '../../test/support/dom.js';
import { set } from '../../test/support/probe.js';
import { parsed, recordChanges, renderToString, served } from '../../test/support/serving.js';

const eventOn = (target, type) =>
  new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));
const urlOf = (parts, type) => URL.createObjectURL(new Blob(parts, { type }));

/** Shows the server's page, waits for `prepare`, and hydrates. Returns what that changed, and the first element. */
async function hydratedAfter(app, prepare) {
  const page = parsed(await renderToString(app));
  page.connect();
  const element = page.root.firstElementChild;
  await prepare(element);
  const changes = recordChanges(page.root);
  afterTest(hydrate(app, page.root));
  await settled();
  return { element, changes: changes() };
}

/** A tenth of a second of silence. */
function waveFile() {
  const samples = 800;
  const words = (...values) => new Uint32Array(values);
  const format = words(16, 0x10001, 8000, 8000, 0x80001);
  const parts = ['RIFF', words(36 + samples), 'WAVEfmt ', format, 'data', words(samples)];
  return urlOf([...parts, new Uint8Array(samples).fill(128)], 'audio/wav');
}

describe('hydration', () => {
  const url = urlOf(['<p>a</p>'], 'text/html');
  for (const [name, app] of Object.entries({
    'a property': html`<iframe .src=${url}></iframe>`,
    'a URL object': html`<iframe src=${new URL(url)}></iframe>`,
    'a signal in pieces': html`<iframe src="${signal(url)}#a"></iframe>`,
    'a directive': html`<iframe src=${guard([], () => url)}></iframe>`,
    'a directive in a property': html`<iframe .src=${guard([], () => url)}></iframe>`,
    'attributes()': html`<iframe ${attributes({ src: url })}></iframe>`,
    'properties()': html`<iframe ${properties({ src: url })}></iframe>`,
    'a tag function': iframe({ src: url }),
    srcdoc: html`<iframe .srcdoc=${'<p>a</p>'}></iframe>`,
  })) {
    it(`does not load a frame again: ${name}`, async () => {
      const { element, changes } = await hydratedAfter(app, (frame) => eventOn(frame, 'load'));
      expect([changes, element.contentDocument.body.textContent]).to.deep.equal([[], 'a']);
    });
  }

  for (const [name, app] of Object.entries({
    numbers: html`<canvas width=${300} height="${1}0"></canvas>`,
    properties: html`<canvas .width=${300} .height=${live(10)}></canvas>`,
    modifiers: html`<canvas ${attributes({ width: 300 })} ${properties({ height: 10 })}></canvas>`,
    'a tag function': canvas({ width: 300, height: 10 }),
  })) {
    it(`does not wipe a canvas: ${name}`, async () => {
      const { element } = await hydratedAfter(app, (each) =>
        each.getContext('2d').fillRect(0, 0, 1, 1),
      );
      expect([
        element.height,
        element.getContext('2d').getImageData(0, 0, 1, 1).data[3],
      ]).to.deep.equal([10, 255]);
    });
  }

  it('does not load media again', async () => {
    const { changes } = await hydratedAfter(
      html`<video .src=${waveFile()} .controls=${true} .poster=${'data:,'} .preload=${'none'}></video><img .src=${'data:,'}>`,
      () => {},
    );
    expect(changes).to.deep.equal([]);
  });

  it('keeps the nodes of .innerHTML and .textContent, and a typed value', async () => {
    const { changes, element } = await hydratedAfter(
      html`<input .value=${'a'}><p .innerHTML=${"<B id='a'>a<br/>"}></p><p .textContent=${1}></p>`,
      (input) => {
        input.value = 'typed';
        // A write would end the visitor's composition, and their history of undo.
        const { get } = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value');
        Object.defineProperty(input, 'value', {
          get,
          set: () => input.setAttribute('was-set', ''),
        });
      },
    );
    expect([changes, element.value]).to.deep.equal([[], 'typed']);
  });

  it('changes nothing while a resource without a key loads again, nor after that', async () => {
    const warnings = captureWarnings();
    const appOf = (loader) => {
      const name = resource(loader);
      const marks = [classes({ on: name }), styles({ color: name }), attributes({ lang: name })];
      return html`<a href="#a/${name}" title=${name} ${marks}></a><textarea>${name}</textarea>`;
    };
    const loader = manualLoader();
    let changes;
    await served(
      appOf(async () => 'red'),
      { clientView: appOf(loader), tamper: (root) => (changes = recordChanges(root)) },
    );
    await microtasks();
    await loader.resolve('red');
    expect([changes(), warnings]).to.deep.equal([[], []]);
  });

  it('writes a later value that happens to be what the server sent', async () => {
    const text = signal('a');
    const { root } = await served(html`<input .value=${text}>`);
    set(text, 'b');
    set(text, 'a');
    expect(root.firstElementChild.value).to.equal('a');
  });

  for (const [name, attribute, app] of [
    ['text', 'title', (on) => html`<p title=${on ? 'a' : 'b'}></p>`],
    ['text that goes', 'title', (on) => html`<p title=${on ? 'a' : undefined}></p>`],
    ['pieces', 'id', (on) => html`<p id="a${on}"></p>`],
    ['a boolean', 'hidden', (on) => html`<p ?hidden=${on}></p>`],
    ['a property', 'id', (on) => html`<p .id=${on}></p>`],
    ['a boolean property', 'hidden', (on) => html`<p .hidden=${!on}></p>`],
    ['a directive', 'id', (on) => html`<p id=${guard([], () => on)}></p>`],
    ['classes()', 'class', (on) => html`<p class="a" ${classes({ on })}></p>`],
    ['styles()', 'style', (on) => html`<p ${styles({ top: on ? 0 : '1px' })}></p>`],
    ['attributes()', 'hidden', (on) => html`<p ${attributes({ hidden: on })}></p>`],
  ]) {
    it(`corrects an attribute that differs, and warns: ${name}`, async () => {
      const warnings = captureWarnings();
      const { root, lost } = await served(app(true), { clientView: app(false) });
      const { root: expected } = await served(app(false));
      await microtasks();
      const [found, wanted] = [root, expected].map(({ firstElementChild: each }) =>
        attribute === 'style' ? each.style.cssText : each.getAttribute(attribute),
      );
      expect([found, lost().length]).to.deep.equal([wanted, 0]);
      expectWarnings(warnings, `the attribute "${attribute}"`);
    });
  }
});

describe('a listener hears once of what happened before hydration', () => {
  const picture = urlOf(
    ['<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>'],
    'image/svg+xml',
  );
  for (const [name, type, app] of [
    ['an image', 'load', (hear) => html`<img src=${picture} @load=${hear} @error=${hear}>`],
    ['a broken image', 'error', (hear) => html`<img src="data:," @load=${hear} @error=${hear}>`],
    ['a frame', 'load', (hear) => html`<iframe srcdoc="a" @load=${hear}></iframe>`],
    [
      'a broken sound',
      'error',
      (hear) => html`<audio src="data:," preload="auto" @error=${hear}></audio>`,
    ],
    ['a disclosure', 'toggle', (hear) => html`<details open @toggle=${hear}></details>`],
  ]) {
    it(name, async () => {
      const heard = [];
      const { element } = await hydratedAfter(
        app((event) => heard.push(event.type)),
        (each) => eventOn(each, type),
      );
      await eventOn(element, type);
      // Timers run in order, so a second event would come before this one.
      await new Promise((resolve) => setTimeout(resolve));
      expect(heard).to.deep.equal([type]);
    });
  }
});
