import { cache } from 'lit-html/directives/cache.js';
import { classMap } from 'lit-html/directives/class-map.js';
import { ifDefined } from 'lit-html/directives/if-defined.js';
import { live } from 'lit-html/directives/live.js';
import { createRef, ref } from 'lit-html/directives/ref.js';
import { repeat } from 'lit-html/directives/repeat.js';
import { styleMap } from 'lit-html/directives/style-map.js';
import { unsafeHTML } from 'lit-html/directives/unsafe-html.js';
import { until } from 'lit-html/directives/until.js';
import {
  attributes,
  bind,
  classes,
  Component,
  createContext,
  css,
  define,
  effect,
  html,
  inject,
  on,
  onCleanup,
  prop,
  properties,
  provide,
  signal,
  styles,
  use,
  view,
} from 'sconce';
import { renderToString } from 'sconce/server';
import { task } from 'sconce/streams';
import { button, div } from 'sconce/tags';
import { describe, expect, it } from 'vitest';
import { component, plain, textOf } from '../../test/support/server.js';

const render = async (content, options) => plain(await renderToString(() => content, options));

describe('rendering in Node', () => {
  it('leaves no browser global behind', async () => {
    await render(component({ render: () => 'a' })());
    expect(
      ['window', 'document', 'HTMLElement', 'customElements'].filter((name) => name in globalThis),
    ).toEqual([]);
  });

  it('writes templates, tag functions and modifiers, and runs nothing that needs a browser', async () => {
    const fail = () => expect.unreachable();
    const modifiers = [
      classes({ on: signal(true), off: false }),
      styles({ fontSize: '2em' }),
      attributes({ lang: 'en', title: null }),
      on('click', fail),
      use(fail),
    ];
    expect(
      await render(
        html`<p class="a" title="t" ${modifiers} @click=${fail}>${div(button({ disabled: true }, () => 1))}</p>`,
      ),
    ).toBe(
      '<p class="a on" style="font-size:2em" lang="en"><div><button disabled>1</button></div></p>',
    );
  });

  it('writes a component with its host modifiers, reflected props, styles and slotted children', async () => {
    const card = component(
      {
        create() {
          this.internals.role = 'group';
        },
        host() {
          return classes({ big: this.size > 1 });
        },
        connected: () => expect.unreachable(),
        render() {
          return html`${this.$.size}${this.getAttribute('lang')}<slot></slot>`;
        },
      },
      {
        props: { size: prop.number({ reflect: true }) },
        styles: css`b::after { content: '</style>' }`,
        shadow: { delegatesFocus: true },
      },
    );
    expect(
      await render(card([properties({ size: 2 }), attributes({ lang: 'en' })], 'child'), {
        nonce: 'n"',
      }),
    ).toBe(
      '<x lang="en" size="2" class="big"><template shadowrootmode="open" shadowrootdelegatesfocus>' +
        `<style nonce="n&quot;">b::after { content: '<\\/style>' }</style>2en<slot></slot></template>child</x>`,
    );
  });

  it("writes a light-DOM component's styles once for each tree", async () => {
    const light = component({ render: () => 'a' }, { shadow: false, styles: css`p {}` });
    const outer = component({ render: () => light() });
    expect(await render([light(), light(), outer()])).toBe(
      '<x><style>p {}</style>a</x><x>a</x><x><template shadowrootmode="open"><x><style>p {}</style>a</x></template></x>',
    );
  });

  it('gives context to components, views and slotted children', async () => {
    const theme = createContext('theme');
    const reader = component({
      create() {
        return this.inject(theme, 'none');
      },
      render() {
        return this.state;
      },
    });
    const provider = component({
      host: () => provide(theme, 'host'),
      render: view(() => inject(theme)),
    });
    const text = await render(
      html`${reader()} <p ${provide(theme, signal('near'))}>${reader()} ${provider(null, reader())}</p>`,
    );
    expect(textOf(text)).toBe('none near hosthost');
  });

  it("loads a lazy definition, and passes other people's elements through", async () => {
    class Chart extends Component() {
      render() {
        return 'chart';
      }
    }
    define('x-lazy', async () => ({ default: Chart }), { when: 'visible' });
    expect(await render(html`<x-lazy></x-lazy><sl-button size=${'s'} .a=${1}>b</sl-button>`)).toBe(
      '<x-lazy><template shadowrootmode="open">chart</template></x-lazy><sl-button size="s">b</sl-button>',
    );
  });

  it('leaves a component whose required prop is missing empty', async () => {
    expect(
      await render(
        component({ render: () => 'a' }, { props: { id: prop.string({ required: true }) } })(),
      ),
    ).toBe('<x></x>');
  });

  it("renders lit-html's common directives", async () => {
    const text = await render(
      html`<input class=${classMap({ a: true })} style=${styleMap({ top: 0 })} id=${ifDefined(undefined)} .value=${live('v')} ${ref(createRef())}>${repeat([1, 2], String)}${until(new Promise(() => {}), 'wait')}${cache(unsafeHTML('<b>open'))}`,
    );
    expect(text).toBe('<input class=" a " style="top:0;" value="v">12wait<b>open</b>');
  });

  it('shows the values of bound controls', async () => {
    const options = [html`<option value="1">a</option>`, html`<option> ${2} </option>`];
    const text = await render([
      html`<input type="date" ${bind(signal(new Date(0)))}><input type="checkbox" checked ${bind(signal(false))}>`,
      html`<input type="radio" value="a" ${bind(signal('a'))}><textarea ${bind(signal('\n<'))}></textarea>`,
      html`<select ${bind(signal(2))}>${options}</select><select multiple ${bind(signal([1, 2]))}>${options}</select>`,
    ]);
    expect(text).toBe(
      '<input type="date" value="1970-01-01"><input type="checkbox"><input type="radio" value="a" checked>' +
        '<textarea>\n\n&lt;</textarea><select><option value="1">a</option><option selected> 2 </option></select>' +
        '<select multiple><option value="1" selected>a</option><option selected> 2 </option></select>',
    );
  });

  it('runs an effect once, starts no task, and cleans up at the end', async () => {
    const log = [];
    const shared = signal(0);
    const Widget = view(() => {
      effect(() => void log.push(`effect ${shared.get()}`));
      task(() => log.push('task'));
      onCleanup(() => log.push('cleanup'));
      return Promise.resolve().then(() => void log.push('loaded'));
    });
    const done = render(Widget());
    shared.set(1);
    await done;
    expect(log).toEqual(['effect 0', 'loaded', 'cleanup']);
  });
});

describe('bad input', () => {
  it.each([
    ['<script>', () => html`<script>${'a'}</script>`],
    ['<style>', () => html`<style>${'a'}</style>`],
    ['<style>', () => html`<svg><style>${'a'}</style></svg>`],
    ['<noscript>', () => html`<noscript>${'a'}</noscript>`],
    ['<script>', () => html`<script .textContent=${'a'}></script>`],
    ['<title> holds only text', () => html`<title>${unsafeHTML('<b>')}</title>`],
    ['no place for it', () => html`<p a=${1} a=${2}></p>`],
    ['name of an attribute', () => html`<p ${attributes({ 'a><b': '' })}></p>`],
    [
      'a server has no DOM',
      component({
        render() {
          return this.querySelector('p');
        },
      }),
    ],
    ['> has no render() method', component({})],
    ['srcdoc', () => html`<iframe ${attributes({ srcdoc: '<b>' })}></iframe>`],
  ])('is refused, naming %s', async (cause, content) => {
    await expect(renderToString(content)).rejects.toThrow(cause);
  });

  it('adds no handler and no declaration from data', async () => {
    const values = [
      'red;top:0',
      'red}',
      'url(a',
      '"a',
      'a/*',
      'a\\',
      'url(a"b);top:0;c:")',
      'ur\\6c(a");top:0;b:")',
    ];
    for (const color of values) {
      expect(
        await render(
          html`<p ${styles({ color, 'a;b': 1 })} ${attributes({ onclick: 'a()' })}></p>`,
        ),
        color,
      ).toBe('<p></p>');
    }
    expect(await render(html`<p ${styles({ background: 'url(data:a;b) ";"' })}></p>`)).toContain(
      'url(data:a;b) &quot;;&quot;',
    );
  });

  it('cannot pass JSON off as a template', async () => {
    const forged = JSON.parse('{ "_$litType$": 1, "strings": ["<img>"], "values": [] }');
    await expect(render(forged)).rejects.toThrow();
  });

  it('ends a component that renders itself without end, at once', async () => {
    const tree = component({ render: () => [tree(), tree()] });
    await expect(render(tree())).rejects.toThrow('nested over 200 deep');
  });

  it('names a wrong option', async () => {
    await expect(render('', { url: 'nowhere' })).rejects.toThrow("not 'nowhere'");
    await expect(render('', { timeout: -1 })).rejects.toThrow('timeout is');
  });
});
