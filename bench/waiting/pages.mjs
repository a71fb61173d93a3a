import { boundary, Component, define, each, hasSlot, html, prop, suspense, view } from 'sconce';

class Row extends Component({ props: { source: prop.value() } }) {
  render() {
    return suspense(() => html`<p>${this.source.value}</p>`, 'wait');
  }
}
define('bench-row', Row);

class Card extends Component() {
  #hasTitle = hasSlot(this, 'title');

  render() {
    return html`<header ?hidden=${() => !this.#hasTitle.get()}><slot name="title"></slot></header><slot></slot>`;
  }
}
define('bench-card', Card);

const line = (value) => html`<p>${value}</p>`;
const section = (value) => suspense(() => line(value), 'wait');
const guarded = (content) => boundary(() => content, line);
const list = (values, row) => each(values, (value) => value, row);
const groups = (values, size) =>
  Array.from({ length: values.length / size }, (_, at) => values.slice(at * size, (at + 1) * size));

/** Each section is in the one before, and shows only when that one has its value. */
const Chain = view(([first, ...rest]) =>
  suspense(() => first.get() && [line(first), rest.length > 0 ? Chain(rest) : ''], 'wait'),
);

/**
 * Each `build` makes a page from a resource for each row. `arrival` says how their loads end, and with
 * `fails` they are rejected. With `hasKeys`, their values travel with the page.
 */
export const pages = {
  'A suspense each, all at once': { build: (values) => list(values, section), arrival: 'at once' },
  'A suspense each': { build: (values) => list(values, section) },
  'A suspense each, last first': { build: (values) => list(values, section), arrival: 'reversed' },
  'A suspense each, with keys': { build: (values) => list(values, section), hasKeys: true },
  'A boundary each': { build: (values) => list(values, (value) => guarded(line(value))) },
  'In one boundary': { build: (values) => guarded(list(values, line)) },
  'In one suspense': { build: (values) => suspense(() => list(values, line), 'wait') },
  'Read by one function': {
    build: (values) => suspense(() => values.map((value) => line(value.get())), 'wait'),
  },
  'Nested ten deep': { build: (values) => guarded(list(groups(values, 10), (one) => Chain(one))) },
  'In shadow roots': {
    build: (values) => list(values, (value) => html`<bench-row .source=${{ value }}></bench-row>`),
  },
  'In a slot': {
    build: (values) => html`<bench-card>${guarded(list(values, section))}</bench-card>`,
  },
  Failing: { build: (values) => list(values, (value) => guarded(section(value))), fails: true },
};

/** Throws unless `text` is that of `count` rows, in order. */
export function checkRows(title, text, count) {
  if (text !== Array.from({ length: count }, (_, index) => `${index};`).join('')) {
    throw new Error(`${title} has the wrong rows: ${text.slice(0, 100)}`);
  }
}
