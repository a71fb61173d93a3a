import { expect } from 'chai';
import { Idiomorph } from 'idiomorph';
import { html } from 'sconce';
import 'sconce/elements/list';
import {
  captureErrors,
  captureWarnings,
  container,
  defineUnique,
  expectWarnings,
} from '../../test/support/dom.js';
import { served } from '../../test/support/serving.js';
import { becomes, expectAccessible, frames, page } from '../../test/support/using.js';

const orders = [
  { id: 1, customer: { name: 'Ada' }, paid: true, link: '/orders/1' },
  { id: 2, customer: { name: '<img src=x>' }, paid: false, link: null },
];
const names = ['Ada', '<img src=x>'];
const NAME = '<b data-text="customer.name"></b>';
const markupOf = (row, items = orders) =>
  `<sconce-list id="list" label="Orders" items='${JSON.stringify(items)}'><template>${row}</template></sconce-list>`;
const rowsOf = (list) => [...list.querySelectorAll('[role=listitem]')];
const textsOf = (list) => rowsOf(list).map(({ textContent }) => textContent.trim());
const templateOf = (innerHTML) => Object.assign(document.createElement('template'), { innerHTML });

describe('<sconce-list> with a <template>', () => {
  it('shows values as text, and sets attributes', async () => {
    const list = await page(
      markupOf(
        `${NAME}<a href="/none" data-set-href="link" data-set-data-paid="paid" data-set-aria-busy="paid" data-set-data-who="customer" data-set-title="id"></a>`,
      ),
    );
    expect([textsOf(list), list.querySelector('img')]).to.deep.equal([names, null]);
    expect(
      [...list.querySelectorAll('a')].map((link) =>
        ['href', 'data-paid', 'aria-busy', 'data-who'].map((name) => link.getAttribute(name)),
      ),
    ).to.deep.equal([
      ['/orders/1', '', 'true', '{"name":"Ada"}'],
      [null, null, 'false', '{"name":"<img src=x>"}'],
    ]);
    await expectAccessible(list);
  });

  it("reads the item itself for an empty path, and otherwise only the item's own data", async () => {
    const warnings = captureWarnings();
    const list = await page(markupOf('<i data-text></i>', ['a', 0, false, ['x', 'y']]));
    expect(textsOf(list)).to.deep.equal(['a', '0', 'false', 'x, y']);
    const paths = ['constructor.name', 'secret', 'node.localName', 'inner', 'call', 'nmae'];
    const secret = { get: () => expect.fail('A getter ran'), enumerable: true };
    list.items = [
      Object.defineProperty({ node: list, inner: {}, call: () => 1 }, 'secret', secret),
    ];
    list.firstElementChild.innerHTML = paths.map((path) => `<i data-text="${path}"></i>`).join('');
    await frames();
    expect(textsOf(list)).to.deep.equal(['']);
    expectWarnings(
      warnings.filter((warning) => !warning.includes('=""')),
      ...paths,
    );
  });

  it('warns of {{ }}', async () => {
    const warnings = captureWarnings();
    await page(markupOf('<b>{{ name }}</b>'));
    expectWarnings(warnings, 'data-text');
  });

  for (const row of [
    '<b data-set-onclick="code"></b>',
    '<x-y data-set-onpointerdown="code"></x-y>',
    '<b data-set-style="code"></b>',
    '<b data-set-hx-on:click="code"></b>',
    '<b data-set-x-init="code"></b>',
    '<b data-set-="code"></b>',
    '<iframe data-set-srcdoc="code"></iframe>',
    '<iframe data-set-src="code"></iframe>',
    '<object data-set-data="code"></object>',
    '<style data-text="code"></style>',
    '<script data-text="code"></script>',
    '<svg><script data-text="code"></script></svg>',
    '<svg><a><set data-set-to="code"></set></a></svg>',
    '<noscript data-text="code"></noscript>',
    '<sconce-relay data-set-to="code"></sconce-relay>',
    '<a data-set-href="address"></a>',
    '<svg><a data-set-href="address"></a></svg>',
    '<form data-set-action="address"><input name="setAttribute"></form>',
    '<button data-set-formaction="address"></button>',
  ]) {
    it(`refuses ${row}, and shows the rest`, async () => {
      const errors = captureErrors();
      const items = orders.map((order) => ({
        ...order,
        code: 'unwanted',
        address: ' Java\tScript:unwanted',
      }));
      const list = await page(markupOf(NAME + row, items));
      expect([textsOf(list), list.innerHTML.includes('unwanted')]).to.deep.equal([names, false]);
      expect(errors).to.have.length(1);
      expect(errors[0].message).to.match(/^<sconce-list>: .* is refused: /);
    });
  }

  it('shows new data under the same key in the same nodes, which keep the focus', async () => {
    const errors = captureErrors();
    const list = await page(markupOf('<a data-set-href="link" data-text="customer.name"></a>'));
    const link = list.querySelector('a');
    link.focus();
    list.items = [{ id: 1, customer: { name: 'Bo' }, link: '/bo' }];
    await frames();
    expect([textsOf(list), link.pathname]).to.deep.equal([['Bo'], '/bo']);
    expect(document.activeElement === link).to.equal(true);
    list.items[0].customer.name = 'Edited';
    list.items = [...list.items];
    await becomes(() => link.text, 'Edited');
    list.items = [{ id: 1, customer: { name: 'Cy' }, link: 'javascript:void 0' }];
    await frames();
    expect([link.text, link.hasAttribute('href'), errors.length]).to.deep.equal(['Cy', false, 1]);
  });

  it('upgrades custom elements, which have their attributes when they connect', async () => {
    const tag = defineUnique(
      class extends HTMLElement {
        connectedCallback() {
          this.textContent = this.getAttribute('who');
        }
      },
    );
    const list = await page(markupOf(`<${tag} data-set-who="customer.name"></${tag}>`));
    expect(textsOf(list)).to.deep.equal(names);
  });

  it('follows a template that comes late, is edited, is replaced or goes, and lets `row` win', async () => {
    const list = await page(`<sconce-list items='["a"]'></sconce-list>`);
    const built = document.createElement('template');
    // As React and Vue build one.
    built.append(templateOf('<i>built <i data-text></i></i>').content);
    for (const [act, text] of [
      [() => list.append(templateOf('late <i data-text></i>')), 'late a'],
      [() => (list.querySelector('template').content.firstChild.data = 'edited '), 'edited a'],
      [() => list.querySelector('template').replaceWith(built), 'built a'],
      [() => (list.row = (item) => `row ${item}`), 'row a'],
      [() => (list.row = undefined), 'built a'],
      [() => (list.innerHTML = '<template>anew <i data-text></i></template>'), 'anew a'],
      [() => list.querySelector('template').remove(), 'a'],
    ]) {
      act();
      await becomes(() => textsOf(list), [text]);
    }
  });

  it('measures again when a late template makes rows of another height', async () => {
    const list = await page('<sconce-list></sconce-list>');
    list.items = Array.from({ length: 1000 }, (_, id) => id);
    await frames();
    list.append(templateOf('<div style="height: 100px" data-text></div>'));
    await becomes(() => list.scrollHeight, 100_000);
  });

  it('takes a template that is parsed after the list is upgraded', async () => {
    const frame = container().appendChild(document.createElement('iframe'));
    const inner = frame.contentDocument.open();
    const [start, rest] = markupOf(NAME).split(/(?=<template>)/);
    const source = import.meta.resolve('./template.browser.test.ts');
    const [, entry] = /import ["']([^"']*list[^"']*)["']/.exec(await (await fetch(source)).text());
    inner.write(`<script async type="module" src="${new URL(entry, source)}"></script><body>`);
    await frame.contentWindow.customElements.whenDefined('sconce-list');
    inner.write(start);
    await becomes(() => textsOf(inner), ['', '']);
    inner.write(rest.slice(0, 10));
    await frames();
    inner.write(rest.slice(10));
    inner.close();
    await becomes(() => textsOf(inner), names);
  });

  it('works in a copy, after a move, after it is put back, and after a morph', async () => {
    const list = await page(markupOf(NAME));
    const root = list.parentNode;
    const copy = container().appendChild(list.cloneNode(true));
    copy.items = orders.toReversed();
    await becomes(() => textsOf(copy), names.toReversed());
    copy.remove();
    list.remove();
    await frames();
    root.append(list);
    await frames();
    expect(textsOf(list)).to.deep.equal(names);
    for (const [row, texts] of [
      [NAME, names],
      ['<b data-text="id"></b>', ['1', '2']],
    ]) {
      Idiomorph.morph(root, markupOf(row), { morphStyle: 'innerHTML' });
      await frames();
      expect([textsOf(list), list.isConnected]).to.deep.equal([texts, true]);
    }
  });

  it("hydrates on a server's rows", async () => {
    const warnings = captureWarnings();
    let sent;
    const { root, lost } = await served(
      () =>
        html`<sconce-list label="Orders" .items=${orders}><template><b data-text="customer.name"></b></template></sconce-list>`,
      { tamper: (root) => (sent = textsOf(root)) },
    );
    await becomes(() => textsOf(root), names);
    expect([sent, lost(), warnings]).to.deep.equal([['', ''], [], []]);
  });
});
