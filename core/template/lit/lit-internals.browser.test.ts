// Fails when a new lit-html changes something private that lit-internals.ts relies on.
import { expect } from 'chai';
import { html, noChange, render } from 'lit-html';
import { AsyncDirective, directive, PartType } from 'lit-html/async-directive.js';
import {
  getCommittedValue,
  setChildPartValue,
  setCommittedValue,
} from 'lit-html/directive-helpers.js';
import * as internals from './lit-internals.js';
import * as partTypes from './part-types.js';

const { CHILDREN, IS_CONNECTED, NOTIFY, NOTIFY_PARTS, PARENT, SET_VALUE } = internals;

/** A directive that notes what it is told. */
function spy() {
  const found = { calls: [] };
  found.result = directive(
    class extends AsyncDirective {
      render() {}
      update(part) {
        Object.assign(found, { part, directive: this });
        return 'a';
      }
      [NOTIFY](...parameters) {
        found.calls.push(parameters);
        super[NOTIFY](...parameters);
      }
    },
  )();
  return found;
}

describe("lit-html's private parts", () => {
  it('number the kinds of part, and mark a template and a directive, as we do', () => {
    expect({ ...partTypes }).to.deep.equal({ ...PartType, COMMENT: 7 });
    expect(html``).to.have.all.keys('_$litType$', 'strings', 'values');
    expect(spy().result).to.have.all.keys('_$litDirective$', 'values');
  });

  it('parse a template into its nodes, and its parts by their place among elements and comments', () => {
    const { el, parts } = internals.parse(
      html`<p a="x${0}" ?b=${0} .c=${0} @d=${0} ${0}>text${0}<!-- ${0} --></p>${0}`,
    );
    const made = ({ ctor, name, strings }) => ctor && new ctor(document.body, name, strings);
    expect(parts.map((part) => [made(part)?.type ?? part.type, part.index])).to.deep.equal([
      [1, 0],
      [4, 0],
      [3, 0],
      [5, 0],
      [6, 0],
      [2, 1],
      [7, 2],
      [2, 3],
    ]);
    expect(parts.slice(0, 2).map((part) => made(part).strings)).to.deep.equal([
      ['x', ''],
      undefined,
    ]);
    expect(el.content.firstChild.attributes).to.have.length(0);
    expect(el.content.lastChild.data).to.equal('?');
  });

  it('tell a directive when it is replaced, and link it to what holds it', () => {
    const template = (value) => html`<p title=${value}></p>`;
    const element = document.createElement('div');
    const found = spy();
    const root = render(template(found.result), element);
    expect(found.directive[PARENT]).to.equal(found.part);
    expect(found.part[PARENT][PARENT]).to.equal(root);
    expect(found.part[CHILDREN].has(found.directive)).to.equal(true);
    expect(found.part.options).to.equal(root.options);
    render(template('b'), element);
    expect(found.calls).to.deep.equal([[false]]);
  });

  it('make parts under a parent of ours, which tells their directives when they are connected', () => {
    const element = document.createElement('div');
    element.append(new Comment(), new Comment());
    const parent = { type: partTypes.CHILD, [IS_CONNECTED]: false };
    const [child, onElement] = [spy(), spy()];
    setChildPartValue(
      internals.createChildPart(...element.childNodes, parent, parent),
      child.result,
    );
    internals.createElementPart(element, parent)[SET_VALUE](onElement.result);
    expect(element.childNodes[1].data).to.equal('a');
    expect(onElement.part).to.include({ element, options: parent, type: partTypes.ELEMENT });
    const states = () => [child, onElement].map((found) => found.directive.isConnected);
    expect(states()).to.deep.equal([false, false]);
    parent[NOTIFY_PARTS](true);
    expect(states()).to.deep.equal([true, true]);
  });

  it('resolve one piece of an attribute into a list of ours, without setting the attribute', () => {
    const [{ ctor, name, strings }] = internals.parse(html`<p title="${0}${0}"></p>`).parts;
    const element = document.createElement('p');
    const part = new ctor(element, name, strings, {});
    const pieces = setCommittedValue(part, ['x', 'y']);
    part[SET_VALUE]([noChange, spy().result], part, 0, true);
    expect(pieces).to.deep.equal(['x', 'a']);
    expect(element.title).to.equal('');
  });

  it('disconnect the directives of a value that was dropped', () => {
    const found = spy();
    const root = render(html`${found.result}`, document.createElement('div'));
    const dropped = getCommittedValue(root);
    const reset = setCommittedValue(root);
    internals.disconnectDropped(root, dropped);
    expect(found.directive.isConnected).to.equal(false);
    expect(getCommittedValue(root)).to.equal(reset);
  });
});
