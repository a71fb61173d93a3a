import {
  attributes,
  boundary,
  classes,
  Component,
  computed,
  createContext,
  each,
  hasSlot,
  html,
  inject,
  provide,
  resource,
  suspense,
  view,
  when,
} from 'sconce';
import { renderToStream, renderToString } from 'sconce/server';
import { describe, expect, it, vi } from 'vitest';
import { slotCases } from '../../test/fixtures/slot-cases.js';
import { deferred, manualLoader, microtasks } from '../../test/support/async.js';
import { component, plain } from '../../test/support/server.js';

const footer = () => html`<p slot="footer"></p>`;
const slotsOf = (host) => [hasSlot(host), hasSlot(host, 'footer')];
const describeSlots = ([body, end]) =>
  `{${[body.get() && 'default', end.get() && 'footer'].filter(Boolean).join(' ')}}`;
/** What components wrote between braces. */
const answers = (markup) => [...plain(markup).matchAll(/{(.*?)}/g)].map(([, text]) => text);
const answersOf = async (content, options) => answers(await renderToString(content, options));

function create() {
  return slotsOf(this);
}

/** The places in which a component may ask. */
const askers = {
  'render(), of a class field': {
    create,
    render() {
      return describeSlots(this.state);
    },
  },
  'a computed': {
    create() {
      const slots = slotsOf(this);
      return computed(() => describeSlots(slots));
    },
    render() {
      return html`<b>${this.state}</b>`;
    },
  },
  'host()': {
    host() {
      return attributes({ title: describeSlots(slotsOf(this)) });
    },
    render: () => '',
  },
  'the constructor': {
    create() {
      return describeSlots(slotsOf(this));
    },
    render() {
      return this.state;
    },
  },
  'render() alone': {
    render() {
      return describeSlots(slotsOf(this));
    },
  },
  'a function that runs after a wait': {
    render() {
      return microtasks().then(() => () => describeSlots(slotsOf(this)));
    },
  },
};
const card = component(askers['render(), of a class field']);

describe.each(Object.entries(askers))('hasSlot in %s', (_place, members) => {
  const asker = component(members);

  it('gives what a browser gives', async () => {
    const found = {};
    const expected = {};
    for (const [name, [children, slots]] of Object.entries(slotCases)) {
      found[name] = await answersOf(asker(undefined, children()));
      expected[name] = [slots];
    }
    expect(found).toEqual(expected);
  });

  it('renders and loads the children once', async () => {
    const loader = vi.fn(async () => true);
    const build = vi.fn(() => when(resource(loader), footer));
    expect(await answersOf(asker(undefined, view(build)()))).toEqual(['footer']);
    expect([build.mock.calls.length, loader.mock.calls.length]).toEqual([1, 1]);
  });

  it('is right for the children that a waiting parent gives it in the end', async () => {
    for (const wait of [
      async () => true,
      () =>
        microtasks()
          .then(microtasks)
          .then(() => true),
    ]) {
      const data = resource(wait);
      expect(await answersOf(() => asker(undefined, data.get() ? footer() : 'Loading'))).toEqual([
        'footer',
      ]);
    }
  });
});

it('renders a component once if its children need no waiting', async () => {
  const render = vi.fn(askers['render(), of a class field'].render);
  await renderToString(component({ create, render })(undefined, footer()));
  expect(render).toHaveBeenCalledOnce();
});

it('keeps the children after the shadow root', async () => {
  expect(plain(await renderToString(card(undefined, footer())))).toBe(
    '<x><template shadowrootmode="open">{footer}</template><p slot="footer"></p></x>',
  );
});

it('loads its own data beside that of its children, and once while its parent waits', async () => {
  const [own, child, parent] = [manualLoader(), manualLoader(), manualLoader()];
  const loading = component({
    create() {
      return { slots: slotsOf(this), data: resource(own) };
    },
    render() {
      return html`${describeSlots(this.state.slots)}${this.state.data}`;
    },
  });
  const Child = view(() => when(resource(child), footer));
  const data = resource(parent);
  const page = answersOf(() => html`${data.get()}${loading(undefined, Child())}`);
  const counts = () => [own, child, parent].map(({ loads }) => loads.length);
  expect(counts()).toEqual([1, 1, 1]);
  await parent.resolve('');
  await child.resolve(true);
  await own.resolve('');
  expect(await page).toEqual(['footer']);
  expect(counts()).toEqual([1, 1, 1]);
});

describe('an answer that host() provides', () => {
  const context = createContext('has footer');
  const Reader = view(
    () => html`<p slot="footer" title=${() => `{${inject(context).get()}}`}></p>`,
  );

  it.each([
    ['as a signal', (has) => has],
    ['as a value', (has) => has.get()],
    ['through a computed that host() has read', (has) => (has.get(), has)],
  ])('reaches the children %s', async (_how, give) => {
    const provider = component({
      create() {
        const has = hasSlot(this, 'footer');
        return computed(() => has.get());
      },
      host() {
        return provide(context, give(this.state));
      },
      render: () => '',
    });
    expect(await answersOf(provider(undefined, Reader()))).toEqual(['true']);
    expect(await answersOf(provider(undefined, Promise.resolve(Reader())))).toEqual(['true']);
  });

  it('does not make children render twice if they do not read it', async () => {
    const provider = component({
      create,
      host() {
        return [classes({ footed: this.state[1] }), provide(context, this.state[1])];
      },
      render: () => '',
    });
    const build = vi.fn(footer);
    expect(await renderToString(provider(undefined, view(build)()))).toContain('class="footed"');
    expect(build).toHaveBeenCalledOnce();
  });
});

it("counts a boundary's fallback, and reports only the errors that the page shows", async () => {
  const onError = vi.fn();
  const failing = boundary(() => html`Text${Promise.reject(new Error('Lost'))}`, footer);
  expect(await answersOf(card(undefined, failing), { onError })).toEqual(['footer']);
  expect(onError).toHaveBeenCalledOnce();

  const user = resource(async () => ({ name: 'Ada' }));
  const page = () => {
    const loaded = user.get();
    return card(
      undefined,
      boundary(() => loaded.name, footer),
    );
  };
  expect(await answersOf(page, { onError })).toEqual(['default']);
  expect(onError).toHaveBeenCalledOnce();
});

it('streams its shadow root as soon as the answer is known', async () => {
  const { promise, resolve } = deferred();
  const children = html`${suspense(() => promise, 'Loading')}Text${footer()}`;
  const reader = renderToStream(card(undefined, children), { order: 'out-of-order' }).getReader();
  expect(answers(new TextDecoder().decode((await reader.read()).value))).toEqual([
    'default footer',
  ]);
  resolve('');
  await reader.cancel();
});

it('finds a child at the end of a long list in a stream', async () => {
  const rows = Array.from({ length: 1200 }, (_, index) => index);
  const list = each(
    rows,
    (row) => row,
    (row) => (row === 1199 ? footer() : ''),
  );
  expect(answers(await new Response(renderToStream(card(undefined, list))).text())).toEqual([
    'footer',
  ]);
});

it('gives up at the time limit if a child never comes', async () => {
  await expect(renderToString(card(undefined, deferred().promise), { timeout: 1 })).rejects.toThrow(
    'time limit',
  );
});

it('takes any text as a name', async () => {
  const name = `a"> <&amp;'`;
  const odd = component({
    render() {
      return `{${hasSlot(this, name).get()} ${hasSlot(this, 'a').get()}}`;
    },
  });
  expect(await answersOf(odd(undefined, html`<p slot=${name}></p>`))).toEqual(['true false']);
});

it('is false for an element that is made outside a render', () => {
  expect(hasSlot(new (Component())()).get()).toBe(false);
});
