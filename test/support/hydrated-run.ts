// Makes tests that were written for the browser alone run server-rendered and hydrated.
//
// Each test runs twice. The first time, whatever it shows or places is also rendered as on a server,
// and its outcome is ignored, since that counts as an extra render. The second time it gets that HTML.
import { ContextRoot } from '@lit/context';
import { asIs, html, properties } from 'sconce';
import { hydrate } from 'sconce/hydrate';
import { afterTest, captureErrors, captureWarnings, cleanUp, detour, uniqueTag } from './dom.js';
import { parsed, renderToString } from './serving.js';

export const counts = { hydrated: 0 };

const numberOf = (tag) => Number(tag.match(/\d+/)[0]);

function elementTemplate(tag, values = {}) {
  const strings = Object.assign([`<${tag} `, `></${tag}>`], { raw: [] });
  const plain = Object.entries(values).map(([name, value]) => [name, asIs(value)]);
  return html(strings, properties(Object.fromEntries(plain)));
}

async function record(test) {
  const renders = [];
  const render = (content) =>
    void renders.push(renderToString(content, { timeout: 50, onError() {} }).catch(() => {}));
  Object.assign(detour, {
    show: render,
    place: (...element) => render(elementTemplate(...element)),
  });
  const sheets = [...document.adoptedStyleSheets];
  afterTest(() => (document.adoptedStyleSheets = sheets));
  captureErrors();
  captureWarnings();
  await Promise.resolve()
    .then(test)
    .catch(() => {});
  const pages = await Promise.all(renders);
  cleanUp();
  return pages;
}

function replay(pages, renumber) {
  const next = () => {
    const text = pages.shift();
    counts.hydrated += text === undefined ? 0 : 1;
    const page = text && parsed(renumber(text));
    // A Lit consumer is there before its provider has hydrated.
    if (page) new ContextRoot().attach(page.root);
    return page;
  };
  detour.show = (content) => {
    const page = next();
    page?.connect();
    if (page) afterTest(hydrate(content, page.root));
    return page?.root;
  };
  detour.place = (_tag, values) => {
    const page = next();
    const element = page && Object.assign(page.root.firstElementChild, values);
    // Its props come from here, not from a template.
    if (element?.hasAttribute('sconce-ssr')) element.setAttribute('sconce-ssr', '');
    page?.connect();
    return element;
  };
}

/** Calls `load`, which imports test files, and gives their tests this treatment. */
export async function runHydrated(load) {
  const { it } = globalThis;
  globalThis.it = (title, test) =>
    it(`${title} (hydrated)`, async function () {
      const first = numberOf(uniqueTag());
      const pages = await record(() => test.call(this));
      const shift = numberOf(uniqueTag()) - first;
      replay(pages, (text) =>
        text.replace(/(?<=test-element-)\d+/g, (number) =>
          number > first ? Number(number) + shift : number,
        ),
      );
      try {
        await test.call(this);
      } finally {
        Object.assign(detour, { show: undefined, place: undefined });
      }
    });
  await load();
  globalThis.it = it;
}
