import { build } from 'esbuild';
import fc from 'fast-check';
import {
  attributes,
  classes,
  Component,
  createContext,
  css,
  define,
  hasSlot,
  html,
  prop,
  provide,
  resource,
  styles,
} from 'sconce';
import 'sconce/elements/tabs';
import { renderElements, renderToString } from 'sconce/render';
import { describe, expect, it } from 'vitest';
import { root } from '../../../scripts/root.mjs';
import { deferred, until } from '../../../test/support/async.js';
import { component, plain, textOf } from '../../../test/support/server.js';

class Badge extends Component({ props: { label: prop.string({ default: 'none' }) } }) {
  render() {
    return html`<b>${this.$.label}</b>`;
  }
}
define('x-badge', Badge);

const withoutAdditions = (page) =>
  page.replace(
    / sconce-ssr|<template shadowrootmode="open"><!--\[--><!--}\w+--><b>.*?<\/b><!--]--><\/template>/gs,
    '',
  );
const labelsIn = (page) =>
  [...plain(page).matchAll(/"open"><b>(.*?)<\/b>/gs)].map(([, label]) => label);

describe('renderElements', () => {
  it.each([
    [
      'a document',
      "<!DOCTYPE html>\n<HTML lang=en><head><title>a</title></head><body class='a'>@</body></HTML>\n",
    ],
    ['optional tags left out', '<!doctype html><title>a</title><ul><li>@<li>b</ul><p>c'],
    ['a byte-order mark and Windows line ends', '\ufeff<!doctype html>\r\n<body>\r\n@\r\n'],
    ['characters outside the basic plane', '😀 &nbsp;&copy &#x41; \0 @ 😀'],
    ['table rows with no table', '<tr><td>@</td></tr>'],
    ['an element that a table pushes out', '<table>@<tr><td>a</table>'],
    ["other frameworks' comments", '<!--[--><!--$?--><!--[if IE]>@@<![endif]-->@<!--]-->'],
    ['badly nested formatting', '<i><p>a</i>@</p>'],
    ['HTML in SVG', '<svg><foreignObject>@</foreignObject><path/></svg>'],
    [
      "another library's shadow root",
      '<y-box><template shadowrootmode="open">@</template></y-box>',
    ],
  ])('changes no other byte of %s', async (_name, frame) => {
    const markup = frame.replace('@@', 'x').replace('@', '<x-badge label="a &amp; b">c</x-badge>');
    const page = await renderElements(markup);
    expect(labelsIn(page)).toEqual(['a &amp; b']);
    expect(withoutAdditions(page)).toBe(markup);
  });

  it.each([
    ["<X-BADGE LABEL='a>\"b'>", 'a&gt;&quot;b'],
    ['<x-badge\n\tlabel = a\n>', 'a'],
    ['<x-badge label=a/>', 'a/'],
    ['<x-badge label="a"/>', 'a'],
    ['<x-badge/>', 'none'],
    ['<x-badge label=>', ''],
    ['<x-badge label="a" label="b">', 'a'],
    ['<x-badge @click="go" :x.y="1" a"b="c"label="a">', 'a'],
  ])('reads the start tag %s as a browser does, and keeps its bytes', async (markup, label) => {
    const page = await renderElements(markup);
    expect(labelsIn(page)).toEqual([label]);
    expect(withoutAdditions(page)).toBe(markup);
    expect(await renderElements(page.replace(/<template.*/s, ''))).not.toContain('<template');
  });

  it.each([
    '<!-- <x-badge></x-badge> -->',
    '<script>"<x-badge></x-badge>"</script>',
    '<textarea><x-badge></x-badge></textarea>',
    '<noscript><x-badge></x-badge></noscript>',
    '<p title="<x-badge></x-badge>">',
    '<template><x-badge></x-badge></template>',
    '<svg><x-badge></x-badge></svg>',
    '<x-badge><template shadowrootmode="open">Mine</template></x-badge>',
    '<y-box><template shadowrootmode="open" shadowrootcustomelementregistry><x-badge></x-badge></template></y-box>',
    '<not-defined a=1>text</not-defined>',
    '<x-badge label="cut off',
    '',
  ])('leaves %s alone', async (markup) => {
    expect(await renderElements(markup)).toBe(markup);
  });

  it('only adds to any soup of tags, and adds nothing the second time', async () => {
    const piece = fc.constantFrom(
      ...[
        '<x-badge>',
        '</x-badge>',
        "<x-badge label='a'>",
        '<p>',
        '</p>',
        '<table>',
        '<tr>',
        '<td>',
        '</table>',
      ],
      ...[
        '<i>',
        '</i>',
        '<svg>',
        '</svg>',
        '<template>',
        '</template>',
        '<!--',
        '-->',
        '<select>',
        'a',
        '\r\n',
        '<',
        '"',
        '<div a=',
      ],
    );
    await fc.assert(
      fc.asyncProperty(fc.array(piece, { maxLength: 14 }), async (pieces) => {
        const page = await renderElements(pieces.join(''));
        expect(withoutAdditions(page)).toBe(pieces.join(''));
        expect(await renderElements(page)).toBe(page);
      }),
      { numRuns: 1000, seed: 1 },
    );
  });

  it('gives what renderToString gives, with context, host attributes and slots', async () => {
    const markup =
      '<sconce-tabs value="b"><sconce-tab name="a">A</sconce-tab><sconce-tab name="b">B</sconce-tab>' +
      '<sconce-tab-panel name="a">First</sconce-tab-panel><sconce-tab-panel name="b"><p><x-badge></x-badge></p></sconce-tab-panel></sconce-tabs>';
    const page = await renderElements(markup);
    expect(page).toMatch(/<sconce-tab-panel name="a"[^>]* hidden/);
    const rendered = await renderToString(html(Object.assign([markup], { raw: [] })));
    expect(rendered.match(/^<!--\[--><!--}\w+-->(.*)<!--]-->$/s)[1]).toBe(page);
  });

  it('rewrites only the attributes that host() changes', async () => {
    const { tag } = component({
      host: () => [classes({ on: true }), styles({ color: 'red' }), attributes({ hidden: null })],
      render: () => '',
    });
    expect(plain(await renderElements(`<${tag} id='a' class='x'hidden style=top:0 lang=en>`))).toBe(
      '<x id=\'a\' class="x on"  style="top:0;color:red" lang=en><template shadowrootmode="open"></template>',
    );
  });

  it('tells hasSlot of the children, also of one whose host() chooses its slot', async () => {
    const chooser = component({ host: () => attributes({ slot: 'footer' }), render: () => '' }).tag;
    const { tag } = component({
      create() {
        return [hasSlot(this), hasSlot(this, 'footer')];
      },
      render() {
        return html`[${this.state[0]} ${this.state[1]}]`;
      },
    });
    const answers = async (children) =>
      /\[(\w+ \w+)]/.exec(plain(await renderElements(`<${tag}>${children}</${tag}>`)))[1];
    expect(await answers(' <!-- a -->\r\n')).toBe('false false');
    expect(await answers('text')).toBe('true false');
    expect(await answers("<p SLOT='footer'><i slot=other>")).toBe('false true');
    expect(await answers('<p><i slot=footer></i></p>')).toBe('true false');
    expect(await answers(`<${chooser}></${chooser}>`)).toBe('false true');
    expect(await answers(`<p><${chooser}></${chooser}></p>`)).toBe('true false');
  });

  it('gives the children a context that depends on hasSlot', async () => {
    const context = createContext('has-footer');
    const inner = component({
      render() {
        return html`footer: ${this.inject(context)}`;
      },
    }).tag;
    const { tag } = component({
      host() {
        return provide(context, hasSlot(this, 'footer').get());
      },
      render: () => '',
    });
    expect(
      textOf(await renderElements(`<${tag}><p slot=footer><${inner}></${inner}></p></${tag}>`)),
    ).toBe('footer: true');
  });

  it('renders a light-DOM component after its children, with its styles once', async () => {
    const { tag } = component(
      { render: () => html`<hr>` },
      { shadow: false, styles: css`hr { top: 0 }` },
    );
    expect(
      plain(await renderElements(`<${tag}>a</${tag}><${tag}></${tag}><${tag}><i>open</${tag}>`)),
    ).toBe('<x>a<style>hr { top: 0 }</style><hr></x><x><hr></x><x><i>open</x>');
  });

  it("takes url and nonce, and gives a component with pageStyles the page's sheets", async () => {
    const { currentUrl } = await import('sconce/router');
    const { tag } = component(
      { render: () => currentUrl.get().pathname },
      { pageStyles: true, styles: css`a { top: 0 }` },
    );
    const head = '<link rel=stylesheet href=a.css><link rel=icon href=a.png>';
    expect(plain(await renderElements(`${head}<${tag}>`, { url: '/here', nonce: 'n"' }))).toBe(
      `${head}<x><template shadowrootmode="open"><link rel=stylesheet href=a.css><style nonce="n&quot;">a { top: 0 }</style>/here</template>`,
    );
  });

  it('loads a lazy element, and the data of all elements side by side', async () => {
    const loads = [];
    class Late extends Component({ props: { name: prop.string() } }) {
      data = resource(() => loads[loads.push(deferred()) - 1].promise, { key: () => this.name });
      render() {
        return html`${() => this.data.get()}<slot></slot>`;
      }
    }
    define('x-late', async () => Late);
    const page = renderElements(
      '<x-late name=a><x-late name=b></x-late></x-late><x-late name=c></x-late><x-late name=a></x-late>',
    );
    await until(() => loads.length === 3);
    loads.forEach(({ resolve }, index) => resolve(`<${index}>`));
    expect(textOf(await page)).toBe('&lt;0&gt;&lt;2&gt;&lt;1&gt;&lt;0&gt;');
  });

  it('renders 2,000 components inside each other', async () => {
    const { tag } = component({
      render() {
        return hasSlot(this).get() ? 'a' : 'b';
      },
    });
    expect(textOf(await renderElements(`<${tag}>`.repeat(2000)))).toBe(`${'a'.repeat(1999)}b`);
  });

  it('rejects with the cause of a failure', async () => {
    const broken = component({
      render() {
        throw new Error('No render');
      },
    }).tag;
    const slow = component({ render: () => new Promise(() => {}) }).tag;
    await expect(renderElements(`<${broken}>`)).rejects.toThrow('No render');
    await expect(renderElements(`<${slow}>`, { timeout: 1 })).rejects.toThrow('time limit of 1 ms');
    await expect(
      renderElements('', { signal: AbortSignal.abort(new Error('Gone')) }),
    ).rejects.toThrow('Gone');
    await expect(renderElements(new Response(''))).rejects.toThrow(
      'takes HTML as a string, but got: Response',
    );
    await expect(renderElements(`\n${'<div>'.repeat(100_000)}`)).rejects.toThrow(
      '<div> on line 2 is nested over 5000 deep',
    );
  });
});

it('bundles sconce/render with no module of Node', async () => {
  const { metafile } = await build({
    stdin: { contents: "export * from 'sconce/render';", resolveDir: root },
    tsconfigRaw: {},
    bundle: true,
    format: 'esm',
    platform: 'browser',
    metafile: true,
    write: false,
  });
  expect(Object.values(metafile.outputs)).toMatchObject([
    { imports: [], exports: ['renderElements', 'renderToStream', 'renderToString'] },
  ]);
});
