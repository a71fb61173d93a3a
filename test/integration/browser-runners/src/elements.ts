import { Component, define, html } from 'sconce';

let count = 0;

/** Defines a component with the members that `make` gives for each element. Returns its template. */
export function component(make, options = {}) {
  const tag = `test-element-${++count}`;
  define(
    tag,
    class extends Component(options) {
      #render = make(this);

      render() {
        return this.#render();
      }
    },
  );
  return templateOf(tag);
}

export const templateOf = (tag) => html(Object.assign([`<${tag}></${tag}>`], { raw: [] }));

/** Resolves to `value` after some tasks of real time, as a request does. */
export const later = (value) => new Promise((resolve) => setTimeout(resolve, 30, value));

export const failLater = (message) => later().then(() => Promise.reject(new Error(message)));

export function fail(message) {
  throw new Error(message);
}

/** What `promise` rejects with. */
export const failureOf = (promise) =>
  promise.then(
    () => fail('It did not reject.'),
    (error) => error,
  );

/** The text that is not hidden, through shadow roots. */
export function textOf(node) {
  if (node.nodeType !== Node.ELEMENT_NODE) return node.nodeType === Node.TEXT_NODE ? node.data : '';
  const isShown = !node.hidden && !/^(style|script)$/.test(node.localName);
  return isShown ? [...(node.shadowRoot ?? node).childNodes].map(textOf).join('').trim() : '';
}
