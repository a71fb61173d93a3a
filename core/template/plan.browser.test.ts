import { expect } from 'chai';
import { noChange, nothing } from 'lit-html';
import { Directive, directive } from 'lit-html/directive.js';
import { classMap } from 'lit-html/directives/class-map.js';
import { guard } from 'lit-html/directives/guard.js';
import { Component, html, signal } from 'sconce';
import { defineUnique, show, uniqueTag } from '../../test/support/dom.js';
import { tagged } from '../../test/support/elements.js';
import { set } from '../../test/support/probe.js';

it('makes no custom element that is not shown', () => {
  let made = 0;
  const tag = uniqueTag();
  customElements.define(
    tag,
    class extends HTMLElement {
      number = ++made;
    },
  );
  const template = tagged(tag);
  const root = show([template(), template()]);
  expect([...root.children].map((element) => element.number)).to.deep.equal([1, 2]);
});

it("finds its holes in a form whose fields hide the DOM's own names", () => {
  const root = show(
    html`<form>${'a'}<input name="firstChild" /><input name="firstElementChild" /><b>${'b'}</b></form>`,
  );
  expect(root.textContent).to.equal('ab');
});

it('shows the fallback of a slot while the hole in its element is empty', () => {
  const tag = defineUnique(
    class extends Component() {
      render() {
        return html`<slot>fallback</slot>`;
      }
    },
  );
  const text = signal('');
  const root = show(html(Object.assign([`<${tag}>`, `</${tag}>`], { raw: [] }), text));
  const slot = root.firstElementChild.shadowRoot.querySelector('slot');
  const shown = () => slot.assignedNodes({ flatten: true }).map((node) => node.data);
  expect(shown()).to.deep.equal(['fallback']);
  set(text, 'text');
  expect(shown()).to.deep.equal(['text']);
  set(text, null);
  expect(shown()).to.deep.equal(['fallback']);
});

it('gives a directive the parent that its part will have, while the template is being built', () => {
  const parents = [];
  const note = directive(
    class extends Directive {
      render() {}
      update(part) {
        parents.push(part.parentNode);
      }
    },
  );
  const root = show(html`${note()}<p>${html`a${note()}`}</p>`);
  expect(parents).to.have.ordered.members([root, root.querySelector('p')]);
});

it('keeps the text around a directive that is one piece of an attribute', () => {
  const [name, isOn] = [signal('a'), signal(true)];
  const paragraph = show(
    html`<p class="fixed ${() => classMap({ on: isOn.get() })}" title="${name}-${guard([], () => 'b')}"></p>`,
  ).firstElementChild;
  expect([[...paragraph.classList], paragraph.title]).to.deep.equal([['fixed', 'on'], 'a-b']);
  name.set('c');
  set(isOn, false);
  expect([[...paragraph.classList], paragraph.title]).to.deep.equal([['fixed'], 'c-b']);
});

it('adds a listener with its options, and again when they change', () => {
  let clicks = 0;
  const once = signal(true);
  const button = show(
    () => html`<button @click=${{ handleEvent: () => clicks++, once: once.get() }}></button>`,
  ).firstElementChild;
  const clickTwice = () => (button.click(), button.click(), clicks);
  expect(clickTwice()).to.equal(1);
  set(once, false);
  expect(clickTwice()).to.equal(3);
});

it('finds a hole after 30,000 fixed elements', () => {
  const strings = Object.assign([`${'<i></i>'.repeat(30_000)}<b>`, '</b>'], { raw: [] });
  expect(show(html(strings, 'a')).textContent).to.equal('a');
});

it('keeps plain text when a function that follows it gives noChange', () => {
  const value = signal('a');
  const root = show(() => html`<p>${value.get()}</p>${value.get()}`);
  set(value, () => noChange);
  expect(root.textContent).to.equal('aa');
});

it('sets a property of several values to undefined, if one is nothing from the start', () => {
  const paragraph = show(html`<p .data="a${nothing}"></p>`).firstElementChild;
  expect(paragraph).to.have.own.property('data', undefined);
});
