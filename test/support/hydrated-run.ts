// Makes tests that were written for the browser alone run server-rendered and hydrated.
//
// Each test runs twice. The first time, whatever it shows, places, creates or parses is also rendered
// as on a server. That counts as an extra render, so the test's own assertions are ignored then. The
// second time it gets the server's HTML.
//
// Nothing falls back to rendering in the browser. A test fails if the server reports an error, if the
// browser rejects the server's DOM, or if nothing is hydrated. See hydration-marks.ts for the ways out.
import { ContextRoot } from '@lit/context';
import { asIs, Component, html, properties } from 'sconce';
import { hydrate } from 'sconce/hydrate';
import { afterTest, captureErrors, captureWarnings, cleanUp, detour, uniqueTag } from './dom.js';
import { parsed, renderToStream, renderToString } from './serving.js';

const SERVED = 'sconce-ssr';

const numberOf = (tag) => Number(tag.match(/\d+/)[0]);
const template = (strings, ...values) => html(Object.assign(strings, { raw: [] }), ...values);

function elementTemplate(tag, values = {}) {
  const plain = Object.entries(values).map(([name, value]) => [name, asIs(value)]);
  return template([`<${tag} `, `></${tag}>`], properties(Object.fromEntries(plain)));
}

function takeDetours(ways) {
  Object.assign(detour, ways);
  afterTest(() => Object.keys(ways).forEach((name) => delete detour[name]));
}

/** All that server-element.ts gives a component, besides being an `EventTarget`. */
const ON_SERVER = /^(localName|(get|has|set|remove)Attribute|attachInternals)$/;

/** Calls `work` while components lack the rest of an element, as they do on a real server. */
function withoutDom(work) {
  let base = Component().prototype;
  while (Object.getPrototypeOf(base) !== HTMLElement.prototype) base = Object.getPrototypeOf(base);
  const members = [Element, HTMLElement]
    .flatMap(({ prototype }) => Object.entries(Object.getOwnPropertyDescriptors(prototype)))
    .filter(([name]) => ON_SERVER.test(name));
  Object.setPrototypeOf(base, Object.create(EventTarget.prototype, Object.fromEntries(members)));
  try {
    return work();
  } finally {
    Object.setPrototypeOf(base, HTMLElement.prototype);
  }
}

/** Runs `test`, and resolves to the server's HTML for each thing that it puts in the page. */
async function record(test, serverError) {
  const renders = [];
  const errors = [];
  const onError = (error) => errors.push(error);
  // Only a stream goes on after an error.
  const render = (content) =>
    void renders.push(
      withoutDom(() =>
        serverError
          ? new Response(renderToStream(content, { onError })).text()
          : renderToString(content, { onError }).catch(onError),
      ),
    );
  takeDetours({
    show: render,
    place: (tag, values) => render(elementTemplate(tag, values)),
    create: (tag) => render(elementTemplate(tag)),
    parse: (markup) => render(template([markup])),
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

  const isExpected = ({ message }) =>
    typeof serverError === 'string' ? message.includes(serverError) : serverError?.test(message);
  const cause = errors.find((error) => !isExpected(error));
  if (cause) throw new Error(`The server could not render it: ${cause.message}`, { cause });
  if (serverError && errors.length === 0) throw new Error(`The server reported no ${serverError}.`);
  return pages;
}

/** Runs `test` on `pages`, in their order. */
async function replay(test, pages, serverError) {
  let hasHydratedView = false;
  // Weak, since a test may wait for its elements to be collected.
  const servedElements = [];
  const warnings = captureWarnings();

  function nextPage() {
    if (pages.length === 0) throw new Error('The first run ended before it had rendered this.');
    const page = parsed(pages.shift());
    // A Lit consumer is there before its provider has hydrated.
    new ContextRoot().attach(page.root);
    return page;
  }
  function elementOf({ root }) {
    const element = root.firstElementChild;
    if (element.hasAttribute(SERVED)) {
      // Its props come from the test, not from a template.
      element.setAttribute(SERVED, '');
      servedElements.push(new WeakRef(element));
    }
    return element;
  }
  function expectNodesKept({ nodes }) {
    const lost = nodes.filter((node) => !node.isConnected).map((node) => node.nodeName);
    if (lost.length > 0) throw new Error(`Hydration threw away the server's ${lost.join(', ')}.`);
  }
  function place(values) {
    const page = nextPage();
    const element = Object.assign(elementOf(page), values);
    page.connect();
    expectNodesKept(page);
    return element;
  }

  takeDetours({
    show(content) {
      const page = nextPage();
      page.connect();
      afterTest(hydrate(content, page.root));
      expectNodesKept(page);
      hasHydratedView = true;
      return page.root;
    },
    place: (_tag, values) => place(values),
    parse: () => place(),
    create() {
      const element = elementOf(nextPage());
      element.remove();
      customElements.upgrade(element);
      return element;
    },
  });
  await test();

  const mismatch = warnings.find((text) => text.endsWith('[hydration-mismatch]'));
  // What failed on the server is missing from its page.
  if (mismatch && !serverError) throw new Error(mismatch);
  if (!hasHydratedView && servedElements.every((each) => each.deref()?.hasAttribute(SERVED))) {
    throw new Error('It hydrated nothing. If it cannot, wrap it in browserOnly() and say why.');
  }
}

/** Runs `test` server-rendered and hydrated. */
export async function runOnServedPages(test, serverError?) {
  const first = numberOf(uniqueTag());
  const pages = await record(test, serverError);
  // The second run defines its classes under new tags.
  const shift = numberOf(uniqueTag()) - first;
  const renumber = (number) => (number > first ? Number(number) + shift : number);
  await replay(
    test,
    pages.map((page) => page.replace(/(?<=test-element-)\d+/g, renumber)),
    serverError,
  );
}

/** Calls `load`, which imports test files, and runs their tests server-rendered and hydrated. */
export async function runHydrated(load) {
  const { it } = globalThis;
  globalThis.it = (title, test) => {
    if (test.browserOnly) return;
    it(`${title} (hydrated)`, function () {
      return runOnServedPages(() => test.call(this), test.serverError);
    });
  };
  await load();
  globalThis.it = it;
}
