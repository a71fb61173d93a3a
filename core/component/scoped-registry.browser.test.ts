import { expect } from 'chai';
import { repeat } from 'lit-html/directives/repeat.js';
import { bind, Component, define, each, html, mount, prop, signal, when } from 'sconce';
import { tag } from 'sconce/tags';
import { microtasks } from '../../test/support/async.js';
import {
  afterTest,
  captureWarnings,
  container,
  defineUnique,
  expectWarnings,
  show,
} from '../../test/support/dom.js';
import { frame, tagged, visibleText } from '../../test/support/elements.js';
import { set } from '../../test/support/probe.js';
import { served } from '../../test/support/serving.js';

// One version of WebKit has the methods, and not the constructor.
const hasScopes = (() => {
  try {
    return Boolean(new CustomElementRegistry());
  } catch {
    return false;
  }
})();

const badge = (version) =>
  class extends Component({ props: { value: prop.string() } }) {
    render() {
      return html`${version}${this.$.value}`;
    }
  };
define('scoped-badge', badge('g'));

function registryWith(version) {
  const registry = new CustomElementRegistry();
  registry.define('scoped-badge', badge(version));
  return registry;
}

const outer = (customElementRegistry, render) =>
  tagged(
    defineUnique(
      class extends Component({ shadow: { customElementRegistry } }) {
        render() {
          return render();
        }
      },
    ),
  )();

const text = signal('a');
const one = () => html`<scoped-badge .value=${text}></scoped-badge>`;
afterEach(() => text.set('a'));

it('uses the global registry where the option is undefined', async () => {
  expect(visibleText(show(outer(undefined, one)))).to.equal('ga');
  expect(visibleText((await served(outer(undefined, one))).root)).to.equal('ga');
});

(hasScopes ? describe : describe.skip)('a scoped registry in the shadow option', () => {
  for (const [where, render] of Object.entries({
    'the template': one,
    'a branch': () => html`<p>${when(true, one)}</p>`,
    'a row': () => each([1], String, one),
    'a tag function': () => tag('scoped-badge')({ value: text }),
    "one of lit-html's directives": () =>
      repeat([1], () => html`<p>${when(true, one)}${repeat([], one)}</p>`),
  })) {
    for (const [how, start] of Object.entries({
      mounted: show,
      hydrated: async (content) => (await served(content)).root,
    })) {
      it(`lets versions of one tag share a page, in ${where}, ${how}`, async () => {
        const root = await start([
          outer(registryWith(1), render),
          outer(registryWith(2), render),
          render(),
        ]);
        expect(visibleText(root)).to.equal('1a2aga');
        set(text, 'b');
        expect(visibleText(root)).to.equal('1b2bgb');
      });
    }
  }

  it('reaches a light-DOM component and a mount in its tree, and not a shadow root inside', () => {
    const registry = registryWith(1);
    for (const [name, shadow] of [
      ['scoped-light', false],
      ['scoped-shadow', true],
    ]) {
      registry.define(
        name,
        class extends Component({ shadow }) {
          render = one;
        },
      );
    }
    const root = show(
      outer(
        registry,
        () => html`<scoped-light></scoped-light><scoped-shadow></scoped-shadow><p></p>`,
      ),
    );
    afterTest(mount(one(), root.firstElementChild.shadowRoot.querySelector('p')));
    expect(visibleText(root)).to.equal('1aga1a');
  });

  it('upgrades a tag that it gets later, with its bindings', async () => {
    const [registry, warnings] = [new CustomElementRegistry(), captureWarnings()];
    const root = show(outer(registry, () => html`<scoped-badge ${bind(text)}></scoped-badge>`));
    expectWarnings(warnings, '[unscoped-tag]');
    expect(visibleText(root)).to.equal('');
    registry.define('scoped-badge', badge(1));
    await microtasks();
    set(text, 'b');
    expect(visibleText(root)).to.equal('1b');
  });

  it('is kept, as is the global one, by a component that moves into an iframe', async () => {
    const isOpen = signal(false);
    const root = container();
    afterTest(
      mount(
        [registryWith(1), undefined].map((registry) => outer(registry, () => when(isOpen, one))),
        root,
      ),
    );
    (await frame()).body.append(root);
    set(isOpen, true);
    expect(visibleText(root)).to.equal('1aga');
  });
});
