import { expect } from 'chai';
import { Component, define, html, prop, resource, settled } from 'sconce';
import 'sconce/elements/combobox';
import 'sconce/elements/field';
import 'sconce/elements/switch';
import { hydrate } from 'sconce/hydrate';
import { renderElements } from 'sconce/render';
import { microtasks, until } from '../../test/support/async.js';
import {
  afterTest,
  captureWarnings,
  defineUnique,
  expectWarnings,
  uniqueTag,
} from '../../test/support/dom.js';
import { parsed, renderToString } from '../../test/support/serving.js';
import { press, type } from '../../test/support/using.js';

const source = (text, ...values) => html(Object.assign(text.split('@@'), { raw: [] }), ...values);
const textOf = (element) => element.shadowRoot?.querySelector('b')?.textContent;

const listOf = (options) =>
  class extends Component({
    props: {
      rows: prop.value(options ?? { default: [] }),
      glue: prop.string({ default: ',' }),
      size: prop.number({ reflect: true }),
    },
  }) {
    render() {
      return html`<b @click=${() => (this.rows = [...this.rows, 'x'])}>${() => this.rows.join(this.glue)}</b>`;
    }
  };
const list = defineUnique(listOf());
const requiring = defineUnique(listOf({ required: true }));

function place(text) {
  const { root, connect } = parsed(text);
  connect();
  return root.firstElementChild;
}

/** Whether a click changes what the element shows. */
async function isAwake(element) {
  const before = textOf(element);
  element.shadowRoot.querySelector('b').click();
  await settled();
  return textOf(element) !== before;
}

/** Lets the test say when an element's time to wait is over. */
function holdTimers() {
  const { setTimeout } = window;
  const held = [];
  window.setTimeout = (work, delay) => (delay >= 1000 ? held.push(work) : setTimeout(work, delay));
  afterTest(() => (window.setTimeout = setTimeout));
  return async () => {
    await microtasks();
    held.splice(0).forEach((work) => work());
  };
}

describe('defer-hydration', () => {
  it('keeps an element waiting, and it hydrates at once when the attribute goes', async () => {
    const element = place(await renderElements(`<${list} defer-hydration></${list}>`));
    const served = element.shadowRoot.querySelector('b');
    element.remove();
    document.body.append(element);
    afterTest(() => element.remove());
    expect(await isAwake(element)).to.equal(false);
    element.removeAttribute('defer-hydration');
    expect(await isAwake(element)).to.equal(true);
    expect(served.isConnected).to.equal(true);
  });

  it('holds when the template around the element hydrates', async () => {
    const view = () => source(`<${list} defer-hydration .rows=@@></${list}>`, ['a']);
    const element = place(await renderToString(view));
    afterTest(hydrate(view, element.parentNode));
    expect(await isAwake(element)).to.equal(false);
    element.removeAttribute('defer-hydration');
    expect(await isAwake(element)).to.equal(true);
    expect(textOf(element)).to.equal('a,x');
  });

  it('keeps the elements in its shadow root waiting too', async () => {
    const outer = defineUnique(
      class extends Component() {
        render() {
          return source(`<${list}></${list}>`);
        }
      },
    );
    const element = place(await renderElements(`<${outer} defer-hydration></${outer}>`));
    const inner = element.shadowRoot.querySelector(list);
    expect(await isAwake(inner)).to.equal(false);
    element.removeAttribute('defer-hydration');
    expect(await isAwake(inner)).to.equal(true);
  });

  it('works for a class that filters its observed attributes', async () => {
    const Base = listOf();
    const tag = defineUnique(
      class extends Base {
        static observedAttributes = Base.observedAttributes.concat('mine');
      },
    );
    const element = place(await renderElements(`<${tag} defer-hydration></${tag}>`));
    element.removeAttribute('defer-hydration');
    await microtasks();
    expect(await isAwake(element)).to.equal(true);
  });

  it('keeps an element with no shadow root waiting, when it has got its required prop', async () => {
    const element = place(
      await renderToString(source(`<${requiring} defer-hydration></${requiring}>`)),
    );
    element.rows = ['a'];
    await microtasks();
    expect(textOf(element)).to.equal(undefined);
    element.removeAttribute('defer-hydration');
    expect(textOf(element)).to.equal('a');
  });

  it('means nothing on an element that no server has rendered', () => {
    expect(textOf(place(`<${list} defer-hydration></${list}>`))).to.equal('');
  });
});

describe('a form control that waits', () => {
  const formWith = async (markup) => place(await renderElements(`<form>${markup}</form>`));
  const sent = (form) => [...new FormData(form).values()].join();
  const inputOf = (form) => form.firstChild.shadowRoot.querySelector('input');

  it('submits what the user types, and tells of the edit when it hydrates', async () => {
    const form = await formWith('<sconce-field name="a" value="v" defer-hydration></sconce-field>');
    expect(sent(form)).to.equal('v');
    inputOf(form).focus();
    await press('End');
    await type('x');
    expect(sent(form)).to.equal('vx');
    await press('Backspace');
    expect(sent(form)).to.equal('v');
    await type('y');
    const changes = [];
    form.addEventListener('change', ({ target }) => changes.push(target.value));
    form.firstChild.removeAttribute('defer-hydration');
    await until(() => changes.length > 0);
    expect([changes, sent(form), inputOf(form).value]).to.eql([['vy'], 'vy', 'vy']);
  });

  it('submits a box that was ticked before its code came', async () => {
    const { root, connect } = parsed(
      await renderElements('<form><sconce-switch name="a" defer-hydration></sconce-switch></form>'),
    );
    inputOf(root.firstChild).checked = true;
    connect();
    expect(sent(root.firstChild)).to.equal('on');
  });

  it('stops a submit while it cannot know what value an edit means', async () => {
    const form = await formWith(
      '<sconce-combobox name="a" defer-hydration><option value="1">Oslo</option></sconce-combobox><button></button>',
    );
    expect(form.checkValidity()).to.equal(true);
    inputOf(form).focus();
    await type('Oslo');
    expect(form.firstChild.validationMessage).to.equal('This field is still loading.');
    expect(form.checkValidity()).to.equal(false);
    form.firstChild.removeAttribute('defer-hydration');
    await settled();
    await press('Tab');
    await until(() => sent(form) === '1');
    expect(form.checkValidity()).to.equal(true);
  });
});

describe('an element that had properties on the server', () => {
  const serve = (tag = list) =>
    renderToString(source(`<${tag} .rows=@@ .glue=@@></${tag}>`, ['a', 'b'], '-'));

  it('wakes with its own nodes when a script has set them all', async () => {
    const warnings = captureWarnings();
    const timeIsUp = holdTimers();
    const element = place(await serve());
    const served = element.shadowRoot.querySelector('b');
    element.rows = ['a', 'b'];
    await microtasks();
    expect(textOf(element)).to.equal('a-b');
    element.glue = '-';
    await microtasks();
    expect(await isAwake(element)).to.equal(true);
    expect(served.textContent).to.equal('a-b-x');
    await timeIsUp();
    expectWarnings(warnings);
  });

  it('wakes for a value that is the default, and for an attribute', async () => {
    captureWarnings();
    const element = place(
      await renderToString(source(`<${list} .glue=@@ .size=@@></${list}>`, '-', 1)),
    );
    element.glue = ',';
    element.setAttribute('size', '2');
    await microtasks();
    expect(await isAwake(element)).to.equal(true);
  });

  it('wakes for values that were set before its tag was defined', async () => {
    const tag = uniqueTag();
    const text = await renderToString(source(`<${list} .rows=@@ .size=@@></${list}>`, ['a'], 1));
    const element = Object.assign(place(text.replaceAll(list, tag)), { rows: ['a'], size: 1 });
    define(tag, listOf());
    await microtasks();
    expect(await isAwake(element)).to.equal(true);
  });

  it('is not woken by its own constructor, by a reflected attribute or by another prop', async () => {
    const tag = defineUnique(
      class extends listOf() {
        constructor() {
          super();
          this.rows = [];
        }
      },
    );
    for (const given of [`.rows=@@`, `.size=@@`]) {
      const element = place(
        await renderToString(
          source(`<${tag} ${given}></${tag}>`, given.includes('rows') ? ['a'] : 1),
        ),
      );
      element.glue = '-';
      await microtasks();
      expect(await isAwake(element)).to.equal(false);
      element.remove();
    }
  });

  it('warns if nothing sets them, and still wakes later', async () => {
    const warnings = captureWarnings();
    const timeIsUp = holdTimers();
    const element = place(await serve());
    await timeIsUp();
    expectWarnings(
      warnings,
      /^<test-element-\d+> .* nothing has set its property "rows" and "glue".*\[missing-prop]$/,
    );
    expect(await isAwake(element)).to.equal(false);
    element.rows = ['c'];
    await until(() => textOf(element) === 'c');
  });

  it('goes on with some of them when its time is up, and names the rest', async () => {
    const warnings = captureWarnings();
    const timeIsUp = holdTimers();
    const element = place(
      await renderToString(source(`<${list} .rows=@@ .glue=@@></${list}>`, ['a'], '-')),
    );
    element.rows = ['a'];
    await timeIsUp();
    expectWarnings(warnings, 'nothing has set its property "glue".');
    expect(await isAwake(element)).to.equal(true);
  });

  it('does not warn while the element whose template sets them has yet to load', async () => {
    const warnings = captureWarnings();
    const timeIsUp = holdTimers();
    const outer = defineUnique(
      class extends Component() {
        render() {
          return source(`<${list} .rows=@@></${list}>`, ['a']);
        }
      },
    );
    place((await renderElements(`<${outer}></${outer}>`)).replaceAll(outer, uniqueTag()));
    await timeIsUp();
    expectWarnings(warnings);
  });
});

describe("an element in another server's page", () => {
  it('waits quietly for a required prop, and warns only if it never comes', async () => {
    const warnings = captureWarnings();
    const timeIsUp = holdTimers();
    const text = await renderElements(`<${requiring}></${requiring}>`);
    const [given, forgotten] = [place(text), place(text)];
    await microtasks();
    given.rows = ['a'];
    await microtasks();
    expect([textOf(given), textOf(forgotten)]).to.eql(['a', undefined]);
    expectWarnings(warnings);
    await timeIsUp();
    expectWarnings(warnings, 'nothing has set its property "rows"');
  });

  it('does not warn of an array that the server wrote as text, which a script then sets', async () => {
    const warnings = captureWarnings();
    const withJson = defineUnique(
      class extends Component({ props: { rows: prop.json({ default: [] }) } }) {
        render() {
          return html`<b>${() => this.rows.join()}</b>`;
        }
      },
    );
    for (const tag of [list, withJson]) {
      const text = await renderElements(`<${tag}></${tag}>`);
      const element = place(text.replace('>', ' rows="[object Object]">'));
      await microtasks();
      element.rows = ['a'];
      await settled();
      expect(textOf(element)).to.equal('a');
    }
    expectWarnings(warnings);
  });

  it('gets its keyed data with the page, from each of two renders', async () => {
    let loads = 0;
    const tag = defineUnique(
      class extends Component() {
        data = resource(async () => `"<\n${++loads > 2}`, { key: 'sent/in/tag' });
        render() {
          return html`<b>${() => this.data.get()}</b>`;
        }
      },
    );
    const render = () => renderElements(`<${tag}></${tag}>`);
    const text = (await render()) + (await render());
    const { parentNode } = place(text);
    await microtasks();
    expect([loads, ...[...parentNode.children].map(textOf)]).to.eql([2, '"<\nfalse', '"<\nfalse']);
    expect(parentNode.innerHTML).to.equal(`<${tag}></${tag}>`.repeat(2));
  });
});
