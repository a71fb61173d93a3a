import { Component, define, html } from 'sconce';

let count = 0;

/** Defines a component of `members`, and returns a function that gives its tag with `inside` in it. */
export function component(members, options) {
  const tag = `test-server-${++count}`;
  class Type extends Component(options) {
    state = members.create?.call(this);
  }
  Object.assign(Type.prototype, members);
  define(tag, Type);
  const strings = Object.assign([`<${tag} `, '>', `</${tag}>`], { raw: [] });
  return Object.assign((modifiers, inside) => html(strings, modifiers, inside), { tag });
}

/** Markup without what is there only for hydration. */
export function plain(text) {
  return text
    .replace(/<!--[[\]{}][^>]*-->|<!---->|<script type="application\/json"[^]*?<\/script>/g, '')
    .replace(/ sconce-[\w-]+(="[^"]*")?/g, '')
    .replace(/test-server-\d+/g, 'x');
}

/** The text of markup. */
export function textOf(text) {
  return text.replace(/<(script|style)[^]*?<\/\1>|<[^>]*>/g, '');
}
