// Fails when a new lit-html changes something private that lit-internals.ts relies on.
import { expect } from 'chai';
import { html, nothing, render } from 'lit-html';
import { AsyncDirective, directive, PartType } from 'lit-html/async-directive.js';
import {
  getCommittedValue,
  setChildPartValue,
  setCommittedValue,
} from 'lit-html/directive-helpers.js';
import * as internals from './lit-internals.js';
import * as partTypes from './part-types.js';

const { INITIALIZE, NOTIFY, PARENT, RESOLVE } = internals;

/** Renders `template` around a directive that speaks the protocol and notes each call. */
function spyOn(template) {
  const calls = [];
  class Spy {
    [INITIALIZE](part, parent, index) {
      calls.push(['initialize', index]);
      Object.assign(found, { part, parent, spy: this });
    }
    [RESOLVE](_part, values) {
      calls.push(['resolve', values]);
      return values;
    }
    [NOTIFY](...parameters) {
      calls.push(['notify', ...parameters]);
    }
  }
  const element = document.createElement('div');
  const found = { calls, element };
  found.root = render(template(internals.directiveResult(Spy, 'a')), element);
  return found;
}

describe("lit-html's private parts", () => {
  it('start, resolve and end a directive by the names that we use', () => {
    const template = (value) => html`<p title="${'x'}${value}"></p>`;
    const { calls, element, part, parent } = spyOn(template);
    expect(element.firstElementChild.title).to.equal('xa');
    expect(parent).to.equal(part);
    render(template('b'), element);
    expect(calls).to.deep.equal([
      ['initialize', 1],
      ['resolve', 'a'],
      ['notify', false],
    ]);
    expect(AsyncDirective.prototype).to.have.property(NOTIFY);
  });

  it('number the kinds of part, and mark a template, as we do', () => {
    expect({ ...partTypes }).to.deep.equal(PartType);
    expect(html``).to.have.all.keys('_$litType$', 'strings', 'values');
  });

  it('link a hole to the part that holds its template, and share the options', () => {
    const { part, root } = spyOn((value) => html`<p>${value}</p>`);
    expect(part[PARENT][PARENT]).to.equal(root);
    expect(internals.containerOf(part)).to.equal(root);
    expect(part.options).to.equal(root.options);
  });

  it('set one hole of an attribute, and leave its directive in place', () => {
    const { part, spy, element, calls } = spyOn((value) => html`<p title="${'x'}${value}"></p>`);
    internals.setAttributeHole(part, ['x', 'b'], spy);
    expect(element.firstElementChild.title).to.equal('xb');
    expect(calls).to.have.length(2);
  });

  it('make a child part from its markers, parent and options', () => {
    const root = render(nothing, document.createElement('div'));
    const [start, end] = [new Comment(), new Comment()];
    root.parentNode.append(start, end);
    const part = setChildPartValue(internals.createPart(root, start, end), 'a');
    expect([start.nextSibling.data, end.previousSibling.data]).to.deep.equal(['a', 'a']);
    expect([part[PARENT], part.options]).to.have.ordered.members([root, root.options]);
  });

  it('let a child part be given other edges', () => {
    const root = render(nothing, document.createElement('div'));
    const [start, end] = [new Comment(), new Comment()];
    internals.setEdges(root, start, end);
    expect([root.startNode, root.endNode]).to.have.ordered.members([start, end]);
  });

  it('keep the directives of an attribute in the list that we reserve', () => {
    const { part, spy } = spyOn((value) => html`<p title=${value}></p>`);
    const reserved = {};
    internals.reserveDirectives(reserved);
    expect(part[Object.keys(reserved)[0]]).to.have.ordered.members([spy]);
  });

  it("keep a template's parts in the list that we trim", () => {
    const instance = getCommittedValue(render(html`${1}${2}`, document.createElement('div')));
    const lists = () => Object.values(instance).filter(Array.isArray);
    const [before] = lists();
    internals.trimParts(instance);
    expect(lists()).to.deep.equal([before]);
    expect(lists()[0]).not.to.equal(before);
  });

  it('make an element part from its element, parent and options', () => {
    const { part } = spyOn((value) => html`<p ${value}></p>`);
    const inner = internals.innerElementPart(part);
    expect([inner.element, inner[PARENT], inner.options]).to.have.ordered.members([
      part.element,
      part,
      part.options,
    ]);
  });

  it('disconnect the directives of a value that was dropped', () => {
    let disconnections = 0;
    const counted = directive(
      class extends AsyncDirective {
        render() {}
        disconnected() {
          disconnections++;
        }
      },
    );
    const root = render(html`${counted()}`, document.createElement('div'));
    const dropped = getCommittedValue(root);
    const reset = setCommittedValue(root);
    internals.disconnectDropped(root, dropped);
    expect(disconnections).to.equal(1);
    expect(getCommittedValue(root)).to.equal(reset);
    expect(setCommittedValue({})).to.equal(reset);
  });
});
