import { expect } from 'chai';
import {
  bind,
  boundary,
  classes,
  Component,
  createContext,
  css,
  define,
  each,
  flush,
  html,
  prop,
  provide,
  resource,
  signal,
  styles,
  suspense,
  view,
  when,
} from 'sconce';
import { hydrate } from 'sconce/hydrate';
import { manualLoader, microtasks } from '../../test/support/async.js';
import {
  afterTest,
  captureWarnings,
  container,
  defineUnique,
  markup,
  uniqueTag,
} from '../../test/support/dom.js';
import { tagged, visibleText } from '../../test/support/elements.js';
import { set } from '../../test/support/probe.js';
import { parsed, renderToStream, renderToString, served } from '../../test/support/serving.js';

const counterOf = (options) =>
  class extends Component({
    props: { count: prop.number({ default: 0 }) },
    styles: css`b { color: rgb(1, 2, 3) }`,
    ...options,
  }) {
    render() {
      return html`<b @click=${() => this.count++}>${this.$.count}</b>`;
    }
  };
const counterTag = defineUnique(counterOf());
const source = (text, ...values) => html(Object.assign(text.split('@@'), { raw: [] }), ...values);

/** The server's HTML of `build(...tags)`, for tags that this page has yet to define. */
async function withoutCode(classes, build) {
  const [serverTags, tags] = [classes.map((type) => defineUnique(type())), classes.map(uniqueTag)];
  let text = await renderToString(build(...serverTags));
  serverTags.forEach(
    (tag, index) => (text = text.replaceAll(new RegExp(`${tag}\\b`, 'g'), tags[index])),
  );
  const page = parsed(text);
  page.connect();
  return { ...page, tags };
}

describe('an element from a server', () => {
  for (const [name, options] of Object.entries({ open: {}, light: { shadow: false } })) {
    it(`is styled before its code comes, and then keeps its nodes and works: ${name}`, async () => {
      const { root, tags } = await withoutCode([() => counterOf(options)], (tag) =>
        source(`<${tag} count="3"></${tag}><${tag}></${tag}>`),
      );
      const bold = (root.firstElementChild.shadowRoot ?? root).querySelector('b');
      expect(getComputedStyle(bold).color).to.equal('rgb(1, 2, 3)');
      expect(root.querySelectorAll('style')).to.have.length(name === 'light' ? 1 : 0);
      define(tags[0], counterOf(options));
      afterTest(() => (document.adoptedStyleSheets = []));
      bold.click();
      flush();
      expect([visibleText(root), bold.textContent, getComputedStyle(bold).color]).to.deep.equal([
        '40',
        '4',
        'rgb(1, 2, 3)',
      ]);
    });
  }

  it('adopts a closed shadow root', async () => {
    const { root } = await served(
      tagged(defineUnique(counterOf({ shadow: { mode: 'closed' } })), 'count')(3),
    );
    const { shadowRoot } = root.firstElementChild.internals;
    shadowRoot.querySelector('b').click();
    flush();
    expect([root.firstElementChild.shadowRoot, markup(shadowRoot)]).to.deep.equal([
      null,
      '<b>4</b>',
    ]);
  });

  for (const order of [
    [0, 1, 2],
    [2, 1, 0],
    [1, 2, 0],
  ]) {
    it(`gets its properties and its context with definitions in the order ${order}`, async () => {
      const warnings = captureWarnings();
      const theme = createContext('theme');
      const tagsInUse = [];
      const classes = [
        () =>
          class extends Component() {
            host() {
              return provide(theme, 'dark');
            }
            render() {
              return tagged(tagsInUse[1], '.items')(['a', '']);
            }
          },
        () =>
          class extends Component({ props: { items: prop.value({ default: [] }) } }) {
            render() {
              return [
                each(this.$.items, String, (item) => html`<p>${item}</p>`),
                tagged(tagsInUse[2])(),
              ];
            }
          },
        () =>
          class extends Component() {
            render() {
              return html`<p>${this.inject(theme, 'none')}</p>`;
            }
          },
      ];
      const { root, nodes, tags } = await withoutCode(
        classes,
        (...names) => (tagsInUse.push(...names), tagged(names[0])()),
      );
      tagsInUse.splice(0, 3, ...tags);
      for (const index of order) {
        define(tags[index], classes[index]());
        await microtasks();
        expect(visibleText(root)).to.equal('adark');
      }
      expect([
        warnings,
        nodes.filter((node) => !node.isConnected || node.hasAttribute?.('sconce-ssr')),
      ]).to.deep.equal([[], []]);
    });
  }

  it('is an island that stays plain HTML until it wakes, and then hears the click that woke it', async () => {
    const { root, tags } = await withoutCode([counterOf], (tag) => tagged(tag, 'count')(3));
    const loader = manualLoader();
    define(tags[0], () => loader({}), { when: 'interaction' });
    await microtasks();
    expect(loader.loads).to.have.length(0);
    const bold = root.firstElementChild.shadowRoot.querySelector('b');
    bold.click();
    await loader.resolve({ default: counterOf() });
    expect(bold.textContent).to.equal('4');
  });
});

describe('hydration', () => {
  it('keeps text, ticks, choices, focus and caret from before the script, and they reach their signals', async () => {
    const [name, note, isOn, size, colour, untouched] = ['a', 'n', true, 's', 'red', 50].map(
      (value) => signal(value),
    );
    const heard = [];
    const app = () => html`<form>
      <input ${bind(name)}><textarea ${bind(note)}></textarea><input type="checkbox" ${bind(isOn)}>
      <select ${bind(size)}>${['s', 'm'].map((item) => html`<option>${item}</option>`)}</select>
      <input type="radio" name="c" value="red" ${bind(colour)}><input type="radio" name="c" value="blue" ${bind(colour)}>
      <input .value=${'x'} @input=${(event) => heard.push(event.target.value)}>
      <input type="range" @input=${() => untouched.set(0)}></form>`;
    let fields;
    const tamper = (root) => {
      fields = root.querySelector('form').elements;
      expect([
        fields[0].value,
        fields[1].value,
        fields[2].checked,
        fields[4].checked,
      ]).to.deep.equal(['a', 'n', true, true]);
      [fields[0].value, fields[1].value, fields[3].value, fields[6].value] = [
        'typed',
        'written',
        'm',
        'y',
      ];
      fields[2].click();
      fields[5].click();
      fields[0].focus();
      fields[0].setSelectionRange(2, 2);
    };
    await served(app, { tamper });
    await microtasks();
    expect([name, note, isOn, size, colour, untouched].map((each) => each.get())).to.deep.equal([
      'typed',
      'written',
      false,
      'm',
      'blue',
      50,
    ]);
    expect([heard, fields[6].value, fields[0].value, fields[0].selectionStart]).to.deep.equal([
      ['y'],
      'y',
      'typed',
      2,
    ]);
    expect(document.activeElement).to.equal(fields[0]);
  });

  it('lets modifiers take back what they wrote on the server', async () => {
    const isOn = signal(true);
    const colour = () => (isOn.get() ? 'red' : undefined);
    const { root } = await served(
      () =>
        html`<p class="own" style="color: blue" ${classes({ own: isOn, on: isOn })} ${styles({ color: colour })}></p>`,
    );
    set(isOn, false);
    expect([root.firstElementChild.className, root.firstElementChild.style.color]).to.deep.equal([
      'own',
      'blue',
    ]);
  });

  it('renders a tampered element again, alone, and warns', async () => {
    const warnings = captureWarnings();
    const { root, tags } = await withoutCode([counterOf], (tag) =>
      [1, 2].map(tagged(tag, 'count')),
    );
    const [first, second] = [...root.children].map((element) =>
      element.shadowRoot.querySelector('b'),
    );
    first.replaceWith(document.createElement('font'));
    define(tags[0], counterOf());
    expect([
      markup(root.firstElementChild.shadowRoot),
      first.isConnected,
      second.isConnected,
    ]).to.deep.equal(['<b>1</b>', false, true]);
    expect(warnings.join()).to.match(
      __DEV__ ? new RegExp(`^<${tags[0]}>[^[]*\\[hydration-mismatch]$`) : /^$/,
    );
  });

  const list = (items) => () =>
    html`<p>${each(items, String, (item) => html`<b>${item}</b>`)}${items}</p>`;
  for (const [name, onServer, inBrowser, expected] of [
    ['other text', () => html`<p>${'a'}</p>`, () => html`<p>${'b'}</p>`, '<p>b</p>'],
    [
      'another branch',
      when(true, () => html`<b>a</b>`),
      when(
        false,
        () => '',
        () => html`<i>b</i>`,
      ),
      '<i>b</i>',
    ],
    ['more rows', list([1]), list([1, 2]), '<p><b>1</b><b>2</b>12</p>'],
    ['fewer rows', list([1, 2, 3]), list([3]), '<p><b>3</b>3</p>'],
    ['no rows', list([1]), list([]), '<p></p>'],
  ]) {
    it(`forgives ${name} than the server had`, async () => {
      captureWarnings();
      expect(markup((await served(onServer, { clientView: inBrowser })).root)).to.equal(expected);
    });
  }

  it('renders afresh where there is no markup, and removes what it shows when stopped', async () => {
    const empty = container();
    const stop = hydrate(() => html`<p>a</p>`, empty);
    expect(markup(empty)).to.equal('<p>a</p>');
    stop();
    const { root, connect } = parsed(await renderToString(html`<p>a</p>`));
    connect();
    hydrate(html`<p>a</p>`, root)();
    expect(empty.innerHTML + root.innerHTML).to.equal('');
  });
});

describe('data from a server', () => {
  it('travels under its key, whatever its type, and is loaded again only for a change', async () => {
    const id = signal(1);
    const value = { when: new Date(5), map: new Map([[1n, '</script><!--']]) };
    const loads = [];
    let user;
    const User = view(() => {
      user = resource(async () => (loads.push(id.get()), value), { key: () => `user/${id.get()}` });
      return suspense(() => html`<p>${() => user.get()?.map.get(1n)}</p>`, 'wait');
    });
    const { root, lost } = await served(User);
    expect([user.get(), loads, lost(), visibleText(root)]).to.deep.equal([
      value,
      [1],
      [],
      '</script><!--',
    ]);
    set(id, 2);
    expect(loads).to.deep.equal([1, 2]);
  });

  it('stays up without a key, while it loads again', async () => {
    const warnings = captureWarnings();
    const appOf = (loader) => {
      const items = resource(loader);
      const count = () => items.get()?.length;
      return () =>
        suspense(
          () =>
            html`<p title=${count}>${when(items.loading, () => 'busy')}${each(items, String, String)}</p>${tagged(counterTag, '.count')(resource(() => count()))}`,
          'wait',
        );
    };
    const loader = manualLoader();
    const { root, lost } = await served(
      appOf(async () => ['a', 'b']),
      { clientView: appOf(loader) },
    );
    await microtasks();
    expect([root.textContent, root.firstElementChild.title]).to.deep.equal(['ab', '2']);
    await loader.resolve(['a', 'b']);
    root.lastElementChild.shadowRoot.querySelector('b').click();
    flush();
    expect([visibleText(root), lost(), warnings]).to.deep.equal(['ab3', [], []]);
  });

  it('hydrates when a load is replaced, as that of a watch is, though no value changes', async () => {
    const [hasCome, clicks] = [signal(false), []];
    const appOf = (loader) => {
      const user = resource(loader);
      return () => user.get() ?? html`<button @click=${() => clicks.push('in')}>Sign in</button>`;
    };
    const { root, lost } = await served(
      appOf(async () => undefined),
      {
        clientView: appOf(() => (hasCome.get() ? undefined : new Promise(() => {}))),
      },
    );
    await microtasks();
    hasCome.set(true);
    await microtasks();
    root.querySelector('button').click();
    expect([clicks, lost().length]).to.deep.equal([['in'], 0]);
  });

  it('is tried again in the browser where the server showed an error', async () => {
    const warnings = captureWarnings();
    const app = (content) => boundary(content, () => 'failed');
    const { root } = await served(
      app(() => JSON.x.y),
      { clientView: app(() => 'fine'), onError() {} },
    );
    expect([root.textContent, warnings]).to.deep.equal(['fine', []]);
  });
});

describe('a page that was streamed out of order', () => {
  it('has its fallbacks replaced, inside shadow roots, tables and SVG, and after a late error', async () => {
    const late = (content) => new Promise((resolve) => setTimeout(resolve, 0, content));
    class Outer extends Component() {
      render() {
        return suspense(
          () => late(html`<p>${suspense(() => late(tagged(counterTag, 'count')(7)), 'wait')}</p>`),
          'wait',
        );
      }
    }
    const app = html`${tagged(defineUnique(Outer))()}<table><tbody>${suspense(() => late(html`<tr><td>cell</td></tr>`))}</tbody></table><svg>${suspense(() => late(html`<g></g>`))}</svg>${boundary(
      () => ['gone', suspense(() => late(() => JSON.x.y), 'wait')],
      () => 'failed',
    )}`;
    const text = await new Response(
      renderToStream(app, { order: 'out-of-order', onError() {} }),
    ).text();
    expect(text).to.contain('wait');
    const frame = Object.assign(document.createElement('iframe'), {
      srcdoc: `<!doctype html><body>${text}`,
    });
    await new Promise((resolve) => (container().appendChild(frame).onload = resolve));
    const { body } = frame.contentDocument;
    expect(visibleText(body)).to.equal('7cellfailed');
    expect([
      body.querySelector('tbody > tr') !== null,
      body.querySelector('g').namespaceURI,
    ]).to.deep.equal([true, 'http://www.w3.org/2000/svg']);
    expect(body.querySelectorAll('script, template')).to.have.length(0);
  });
});
