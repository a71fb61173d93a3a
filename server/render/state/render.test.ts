import { computed, each, effect, html, prop, resource, selector, signal, view } from 'sconce';
import { currentUrl } from 'sconce/router';
import { renderToString } from 'sconce/server';
import { describe, expect, it } from 'vitest';
import {
  chainFrom,
  expectedReads,
  LENGTH,
  range,
  READERS,
  sharedTotal,
  SIGNALS,
} from '../../../test/support/graphs.js';
import { isCollected } from '../../../test/support/node.js';
import { component, textOf } from '../../../test/support/server.js';

const renderRows = async (items, row) =>
  textOf(await renderToString(each(items, (item) => item, row)))
    .split(';')
    .slice(0, -1);

describe('rendering 8,000 rows that read one large computed takes linear time', () => {
  const one = resource(async () => 1);
  const Row = component(
    {
      render() {
        return html`${this.amount};`;
      },
    },
    { props: { amount: prop.number() } },
  );
  const withProp = Object.assign([`<${Row.tag} .amount=`, `></${Row.tag}>`], { raw: [] });

  it.each([
    ['in bindings', (reader) => html`${reader};`],
    ['in views', view((reader) => html`${reader.get()};`)],
    ['in effects', (reader, value) => (effect(() => void (value = reader.get())), `${value};`)],
    ['in components that are given props', (reader) => html(withProp, reader)],
    ['while a load is under way', (reader) => html`${() => reader.get() * one.get()};`],
  ])('%s', async (_, row) => {
    const rows = await renderRows(sharedTotal().readers, (reader) => row(reader));
    expect(rows.map(Number)).toEqual(expectedReads());
  });

  it('through a selector', async () => {
    const { total } = sharedTotal();
    const isSelected = selector(() => total.get() - SIGNALS + 7);
    const rows = await renderRows(
      range(READERS, Number),
      (index) => html`${() => (isSelected(index) ? 'selected' : '')};`,
    );
    expect([rows.length, rows.indexOf('selected')]).toEqual([READERS, 7]);
  });
});

it('waits for a load at the far end of a chain that is longer than the stack is deep', async () => {
  const first = resource(async () => 1);
  const page = view(() => html`${chainFrom(first).at(-1)}`);
  expect(textOf(await renderToString(page()))).toBe(String(LENGTH + 1));
});

it('works out a shared selector afresh for each render', async () => {
  const isCurrent = selector(() => currentUrl.get().pathname);
  const label = computed(() => (isCurrent('/a') ? 'here' : 'elsewhere'));
  const at = async (url) => textOf(await renderToString(html`${label}`, { url }));
  expect([await at('http://localhost/a'), await at('http://localhost/b')]).toEqual([
    'here',
    'elsewhere',
  ]);
});

it('does not keep alive what the last render made', async () => {
  const count = signal(0);
  let reference;
  const page = view(() => {
    const work = () => count.get();
    effect(work);
    reference = new WeakRef(work);
  });
  await renderToString(page());
  expect(await isCollected(reference)).toBe(true);
});
