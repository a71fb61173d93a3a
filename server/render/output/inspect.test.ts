import { boundary, hasSlot, html, resource, suspense } from 'sconce';
import { renderToStream, renderToString } from 'sconce/server';
import { describe, expect, it } from 'vitest';
import { range } from '../../../test/support/graphs.js';
import { component, textOf } from '../../../test/support/server.js';

/** So many that work for each pair of rows would take minutes. */
const ROWS = 10_000;
const expected = range(ROWS, (index) => `${index};`);

const streamed = (order) => (page, options) =>
  new Response(renderToStream(page, { ...options, order })).text();
const RENDERERS = {
  'to a string': renderToString,
  'in order': streamed('in-order'),
  'out of order': streamed('out-of-order'),
};

/** Renders a page whose loads end in a task each. `take` chooses the next among those under way. */
async function renderArriving(render, build, take = 'shift') {
  const ends = [];
  const errors = [];
  const load = (index, how = 'resolve') =>
    resource(
      () =>
        new Promise((resolve, reject) => ends.push(() => ({ resolve, reject })[how](`${index};`))),
    );
  let isOver = false;
  const options = { timeout: Infinity, onError: (error) => errors.push(error) };
  const text = render(build(load), options).finally(() => (isOver = true));
  while (!isOver) {
    await new Promise(setImmediate);
    ends[take]()?.();
  }
  // A stream that is out of order has the rows as they came.
  const rows = textOf(await text).match(/\d+;/g);
  return { rows: rows.sort((one, other) => parseInt(one) - parseInt(other)), errors };
}

const failed = () => 'failed';

describe.each(Object.entries(RENDERERS))('10,000 rows that load one by one, %s', (_, render) => {
  it.each([
    ['in one boundary', (load) => boundary(() => range(ROWS, (index) => load(index)), failed)],
    ['in one suspense', (load) => suspense(() => range(ROWS, (index) => load(index)), 'wait')],
    [
      'each in a suspense, in one boundary',
      (load) => boundary(() => range(ROWS, (index) => suspense(() => load(index), 'wait')), failed),
    ],
  ])('take linear time %s', async (_shape, build) => {
    expect(await renderArriving(render, build)).toEqual({ rows: expected, errors: [] });
  });

  it('take linear time when they fail, the last one first', async () => {
    const row = (load, index) =>
      boundary(() => suspense(() => load(index, 'reject'), 'wait'), String);
    const build = (load) => boundary(() => range(ROWS, (index) => row(load, index)), failed);
    const { rows, errors } = await renderArriving(render, build, 'pop');
    expect([rows, errors.length]).toEqual([expected, ROWS]);
  });
});

it('shows in linear time the fallbacks of 10,000 rows that reach the time limit, and that wait too', async () => {
  const never = () => new Promise(() => {});
  const row = (index) =>
    boundary(
      () => resource(never),
      () => boundary(never, () => `${index};`),
    );
  const text = await renderToString(range(ROWS, row), { timeout: 1, onError() {} });
  expect(textOf(text)).toBe(expected.join(''));
});

describe('hasSlot', () => {
  const Card = component({
    create() {
      return hasSlot(this, 'title');
    },
    render() {
      return html`${() => (this.state.get() ? '1;' : '')}<slot></slot>`;
    },
  });
  const card = (content) =>
    Card(
      undefined,
      boundary(() => content, failed),
    );

  it('finds in linear time that none of 10,000 loading children is for a slot', async () => {
    const build = (load) => card(range(ROWS, (index) => load(index)));
    expect(await renderArriving(renderToString, build)).toEqual({ rows: expected, errors: [] });
  });

  it('gives the answer to each of 100 components around the same 10,000 loading children', async () => {
    const build = (load) =>
      range(100, Number).reduce(
        card,
        range(ROWS, (index) => load(index)),
      );
    expect(await renderArriving(renderToString, build)).toEqual({ rows: expected, errors: [] });
  });
});
