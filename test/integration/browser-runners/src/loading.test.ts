import { describe, it, itWithin, stopTime } from '#runner';
import { expect } from 'chai';
import {
  boundary,
  Component,
  define,
  effect,
  html,
  mount,
  resource,
  signal,
  suspense,
  use,
} from 'sconce';
import { lazy, outlet, route } from 'sconce/router';
import { fixture } from 'sconce/testing';
import { component, fail, failLater, failureOf, later, templateOf, textOf } from './elements.js';

const loading = (load, options?) =>
  component(() => {
    const value = resource(load);
    return () => html`${value}`;
  }, options);

for (const hydrate of [false, true]) {
  describe(hydrate ? 'a hydrated fixture' : 'a fixture', () => {
    const shown = async (view) => textOf(await fixture(view, { hydrate }));
    const messageOf = async (view) => (await failureOf(fixture(view, { hydrate }))).message;

    it('resolves to the first element', async () => {
      const element = await fixture(() => html`text <b>one</b><i>two</i>`, { hydrate });
      expect([element.localName, element.isConnected]).to.deep.equal(['b', true]);
    });

    it('takes a template without a function', async () => {
      expect(await shown(html`<p>${signal('plain')}</p>`)).to.equal('plain');
    });

    it('waits for chained resources in a component that only a resource brings', async () => {
      const inner = component(() => {
        const first = resource(() => later(1));
        const second = resource(() => later((first.get() ?? NaN) + 1));
        return () => html`${second}`;
      });
      const outer = loading(() => later(inner));
      expect(await shown(() => outer)).to.equal('2');
    });

    it('waits inside a suspense, and for a resource of which only `loading` is read', async () => {
      const inner = loading(() => later('here'));
      const status = component(() => {
        const value = resource(() => later());
        return () => html`${() => (value.loading.get() ? 'busy' : 'idle')}`;
      });
      const view = () => html`<p>${suspense(() => inner, 'Loading')}${status}</p>`;
      expect(await shown(view)).to.equal('hereidle');
    });

    it('waits for a promise, and for a lazy route', async () => {
      const page = lazy(() => later({ default: () => html`page` }));
      const promise = later('promised');
      const routes = [route('*', page)];
      expect(await shown(() => html`<p>${promise}${outlet(routes)}</p>`)).to.equal('promisedpage');
    });

    it('rejects with an error from a nested render, and leaves nothing behind', async () => {
      const inner = component(() => () => fail('No render'));
      const outer = component(() => () => inner);
      expect(await messageOf(() => html`<p id="broken">${outer}</p>`)).to.equal('No render');
      expect(document.querySelector('#broken')).to.equal(null);
    });

    it('rejects with an error from the view, a resource or a constructor', async () => {
      expect(await messageOf(() => fail('No view'))).to.equal('No view');
      const failing = loading(() => failLater('No data'));
      expect(await messageOf(() => failing)).to.equal('No data');
      const unmade = component(() => fail('No element'));
      expect(await messageOf(() => unmade)).to.equal('No element');
    });

    it("does not reject with an error that the test's boundary handles", async () => {
      const failing = loading(() => failLater('No data'));
      const view = () =>
        html`<p>${boundary(
          () => failing,
          (error) => error.message,
        )}</p>`;
      expect(await shown(view)).to.equal('No data');
    });

    it('names a tag that is not defined, and says when there is no element', async () => {
      expect(await messageOf(() => html`<x-typo></x-typo>`)).to.contain('<x-typo> is not defined');
      expect(await messageOf(() => html`only text`)).to.contain('which has none');
    });
  });
}

it('waits in a closed shadow root, and in what a component mounts elsewhere', async () => {
  const loaded = [];
  const note = (name) => () => later().then(() => loaded.push(name));
  const closed = loading(note('closed'), { shadow: { mode: 'closed' } });
  await fixture(() => closed);
  expect(loaded).to.deep.equal(['closed']);
  const far = loading(note('far'));
  await fixture(() => html`<p ${use(() => mount(far, document.body))}></p>`);
  expect(loaded).to.deep.equal(['closed', 'far']);
});

it('waits for the code of a lazy element, and rejects if that fails', async () => {
  class Late extends Component() {
    render() {
      return 'arrived';
    }
  }
  define('x-late', () => later(Late));
  expect(textOf(await fixture(() => templateOf('x-late')))).to.equal('arrived');
  define('x-lost', () => failLater('No code'));
  expect((await failureOf(fixture(() => templateOf('x-lost')))).message).to.contain('No code');
});

it('leaves the focus where a component has put it while it loads', async () => {
  const value = resource(() => later('x'));
  const input = await fixture(() => html`<input ${use((own) => own.focus())} title=${value} />`);
  expect([document.activeElement === input, input.title]).to.deep.equal([true, 'x']);
});

it('rejects with an error from an effect that a constructor made', async () => {
  const broken = component(() => (effect(() => fail('No effect')), () => ''));
  expect((await failureOf(fixture(() => broken))).message).to.equal('No effect');
});

it('rejects only the fixture that an error came from', async () => {
  const slow = loading(() => later().then(() => later('fine')));
  const failing = loading(() => failLater('No data'));
  const results = await Promise.allSettled([fixture(() => slow), fixture(() => failing)]);
  expect(results.map(({ status }) => status)).to.deep.equal(['fulfilled', 'rejected']);
});

it('reports an error that comes after it has resolved, and keeps the element', async () => {
  const isBroken = signal(false);
  const element = await fixture(() => html`<p>${() => isBroken.get() && fail('Too late')}</p>`);
  const { reportError } = globalThis;
  const error = await new Promise((resolve) => {
    globalThis.reportError = resolve;
    isBroken.set(true);
  });
  globalThis.reportError = reportError;
  expect([error.message, element.isConnected]).to.deep.equal(['Too late', true]);
});

it("keeps the server's nodes, and rejects if the browser renders others", async () => {
  let renders = 0;
  const fickle = component(() => () => (renders++ ? html`<i></i>` : html`<b></b>`));
  const { message } = await failureOf(fixture(() => fickle, { hydrate: true }));
  expect(message).to.match(/hydration mismatch in <test-element-\d+>/);
});

it('rejects if only an attribute differs from what the server wrote', async () => {
  let renders = 0;
  const view = () => html`<button title=${++renders}></button>`;
  const { message } = await failureOf(fixture(view, { hydrate: true }));
  expect(message).to.match(/hydration mismatch in the template: the attribute "title"/);
});

it('rejects with an error that only the server has', async () => {
  let renders = 0;
  const once = component(() => () => (renders++ ? 'fine' : fail('Only there')));
  expect((await failureOf(fixture(() => once, { hydrate: true }))).message).to.equal('Only there');
});

it('refuses markup as text, and an option that it does not have', async () => {
  expect((await failureOf(fixture('<p></p>'))).message).to.contain('takes a function');
  const failure = await failureOf(fixture(() => html`<p></p>`, { hydrated: true }));
  expect(failure.message).to.contain('has one option');
});

it('resolves while the timers are fake', async () => {
  const quick = loading(async () => 'quick');
  const restore = stopTime();
  const element = await fixture(() => quick).finally(restore);
  expect(textOf(element)).to.equal('quick');
});

itWithin(4000, 'says what it is waiting for before the test runs out of time', async () => {
  const stuck = loading(() => new Promise(() => {}));
  const { message } = await failureOf(fixture(() => stuck));
  expect(message).to.match(/waiting for a resource in <test-element-\d+> after \d+ ms/);
});
