import { Component, html, view } from 'sconce';
import { container, defineUnique, detour } from './dom.js';

/** Defines `type` under a new tag, and makes one. */
export function create(type) {
  const tag = defineUnique(type);
  return detour.create?.(tag) ?? document.createElement(tag);
}

/** Defines `type`, and puts one in the page until the test ends. */
export function place(type, properties) {
  const tag = defineUnique(type);
  return (
    detour.place?.(tag, properties) ??
    container().appendChild(Object.assign(document.createElement(tag), properties))
  );
}

/** Puts `markup` in the page until the test ends, and returns its first element. */
export function parse(markup) {
  return (
    detour.parse?.(markup) ?? Object.assign(container(), { innerHTML: markup }).firstElementChild
  );
}

/** A function that gives a template of `tag`, with a hole for each of `names`. */
export function tagged(tag, ...names) {
  const source = `<${tag}${names.map((name) => ` ${name}=\0`).join('')}></${tag}>`;
  const strings = Object.assign(source.split('\0'), { raw: [] });
  return (...values) => html(strings, ...values.slice(0, names.length));
}

/** The document of a new iframe, removed after the test. */
export async function frame() {
  const iframe = Object.assign(document.createElement('iframe'), { srcdoc: '<!doctype html>' });
  await new Promise((resolve) => {
    iframe.addEventListener('load', resolve);
    container().append(iframe);
  });
  return iframe.contentDocument;
}

/** A template of `depth` components, one in the other, with `build` as a view in the last. */
export function inShadows(depth, build) {
  const Inner = view(depth === 1 ? build : () => inShadows(depth - 1, build));
  class Level extends Component() {
    render() {
      return Inner();
    }
  }
  return tagged(defineUnique(Level))();
}

/** The text that is not hidden, through shadow roots. */
export function visibleText(node) {
  if (node.nodeType === Node.TEXT_NODE) return node.data;
  const children = node.assignedNodes?.() ?? (node.shadowRoot ?? node).childNodes;
  return node.hidden || /^(style|script)$/.test(node.localName)
    ? ''
    : [...children].map(visibleText).join('');
}
