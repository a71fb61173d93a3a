// The server and the browser make the same of a template. same-dom.browser.test.ts tries that at random.
import { expect } from 'chai';
import { noChange } from 'lit-html';
import { AsyncDirective } from 'lit-html/async-directive.js';
import { Directive, directive } from 'lit-html/directive.js';
import { asyncAppend } from 'lit-html/directives/async-append.js';
import { asyncReplace } from 'lit-html/directives/async-replace.js';
import { keyed } from 'lit-html/directives/keyed.js';
import { until } from 'lit-html/directives/until.js';
import { bind, Component, each, flush, html, settled, signal, svg } from 'sconce';
import { microtasks } from '../../test/support/async.js';
import {
  captureWarnings,
  defineUnique,
  expectWarnings,
  markup,
  show,
} from '../../test/support/dom.js';
import { set } from '../../test/support/probe.js';
import { parsed, renderToString, served } from '../../test/support/serving.js';

const source = (text) => html(Object.assign([text], { raw: [] }));

function tagOf(options, render) {
  return defineUnique(
    class extends Component(options) {
      render() {
        return render();
      }
    },
  );
}

describe('a first value of noChange', () => {
  async function* once() {
    yield 'late';
  }
  const late = () => Promise.resolve('late');
  for (const [name, app] of Object.entries({
    until: () => html`<p title=${until(late())}>${until(late())}</p>`,
    'until in a list and a directive': () =>
      html`<p title="${until(late())}${''}">${[keyed(1, until(late()))]}</p>`,
    asyncReplace: () => html`<p .title=${asyncReplace(once())}>${asyncReplace(once())}</p>`,
    asyncAppend: () => html`<p title="late">${asyncAppend(once())}</p>`,
  })) {
    it(`is no mismatch when the next one comes: ${name}`, async () => {
      const warnings = captureWarnings();
      const { root } = await served(app);
      await microtasks();
      expect([markup(root), warnings]).to.deep.equal(['<p title="late">late</p>', []]);
    });
  }

  it('is no mismatch when the next one comes: a signal', async () => {
    const warnings = captureWarnings();
    const value = signal(noChange);
    const { root } = await served(
      html`<p id=${value}>${value}${[value]}${each([1], String, () => value)}${keyed(1, html`${value}`)}</p>`,
    );
    set(value, 'a');
    await microtasks();
    expect([markup(root), warnings]).to.deep.equal(['<p id="a">aaaa</p>', []]);
  });
});

describe('a directive', () => {
  it('is told the same of its place on a server, in a browser and in hydration', async () => {
    const told = [];
    const tell = directive(
      class extends Directive {
        constructor(info) {
          super(info);
          told.push([info.type, info.name, info.tagName, info.strings]);
        }
        render() {}
      },
    );
    const app = html`<P dataCase=${tell()} id="a${tell()}b${tell()}" ?Hidden=${tell()} .someThing=${tell()}>${tell()}</P>
      <x-y a=${() => tell()}></x-y><textarea>${tell()}</textarea>
      <svg viewBox=${tell()}>${svg`<linearGradient x=${tell()}/><foreignObject><b id=${tell()}></b></foreignObject>`}</svg>`;
    show(app);
    const inBrowser = told.splice(0);
    await served(app);
    expect(inBrowser).to.have.length(11);
    expect(told).to.deep.equal([...inBrowser, ...inBrowser]);
  });

  it('that is async is connected on a server, may set its value at once, and is then disconnected', async () => {
    const calls = [];
    const subscribe = directive(
      class extends AsyncDirective {
        render() {
          calls.push(this.isConnected);
          this.setValue('now');
          return noChange;
        }
        disconnected() {
          calls.push('disconnected');
        }
      },
    );
    const warnings = captureWarnings();
    const { root, lost } = await served(html`<p id=${subscribe()}>${subscribe()}</p>`);
    await microtasks();
    expect(calls).to.deep.equal([true, 'disconnected', true, 'disconnected', true, true]);
    expect([markup(root), lost().length, warnings]).to.deep.equal(['<p id="now">now</p>', 0, []]);
  });
});

describe('a hydrated component', () => {
  for (const isLate of [false, true]) {
    it(`hears one slotchange for each slot that has content, ${isLate ? 'long after' : 'right after'} parsing`, async () => {
      const heard = [];
      const tag = tagOf(
        {},
        () => html`<p @slotchange=${({ target }) => heard.push(target.name)}>
        <slot></slot><slot name="empty"></slot>${html`<slot name="b"></slot>`}</p>`,
      );
      const app = source(`<${tag}>a<b slot="b"></b></${tag}>`);
      show(app);
      await microtasks();
      const inBrowser = heard.splice(0).sort();
      const page = parsed(await renderToString(app));
      if (isLate) await microtasks();
      page.connect();
      await microtasks();
      expect([inBrowser, heard.sort()]).to.deep.equal([
        ['', 'b'],
        ['', 'b'],
      ]);
    });
  }

  it('has every option of its shadow root, or warns of one that this browser cannot parse', async () => {
    const warnings = captureWarnings();
    const shadow = {
      mode: 'closed',
      delegatesFocus: true,
      clonable: true,
      serializable: true,
      slotAssignment: 'manual',
      referenceTarget: 'the "field"',
    };
    const app = source(`<${tagOf({ shadow }, () => html`<slot></slot>`)}>`);
    const optionsIn = ({ firstElementChild }) =>
      Object.keys(shadow).map((name) => [name, firstElementChild.internals.shadowRoot[name]]);
    const expected = Object.fromEntries(optionsIn(show(app)));
    const { root } = await served(app);
    const isParsed = 'shadowRootSlotAssignment' in HTMLTemplateElement.prototype;
    expect(Object.fromEntries(optionsIn(root))).to.deep.equal({
      ...expected,
      slotAssignment: isParsed ? 'manual' : 'named',
    });
    expectWarnings(warnings, ...(isParsed ? [] : ['[named-slots]']));
  });
});

describe('a customizable select', () => {
  const canParse = new DOMParser().parseFromString('<select><img>', 'text/html').images.length > 0;
  const flag = (code) => `data:,${code}`;
  const option = (code) =>
    html`<option value=${code}><img src=${flag(code)} alt=""><b>${code}</b></option>`;
  for (const [name, select] of Object.entries({
    'in one template': (
      choice,
    ) => html`<select ${bind(choice)}><button><selectedcontent></selectedcontent></button>
      <option value="de"><img src=${flag('de')} alt=""><b>${'de'}</b></option>
      <option value="fr"><img src=${flag('fr')} alt=""><b>${'fr'}</b></option></select>`,
    'with a list': (
      choice,
    ) => html`<select ${bind(choice)}><button><selectedcontent></selectedcontent></button>
      <div>${each(['de', 'fr'], String, option)}</div></select>`,
  })) {
    it(`has its images and its choice on both sides, and hydrates: ${name}`, async function () {
      const choice = signal('fr');
      const page = await renderToString(select(choice));
      expect(page).to.contain('<img alt src="data:,fr">');
      if (!canParse) return;
      const warnings = captureWarnings();
      const shown = ({ firstElementChild: control }) => [
        control.value,
        [...control.options].map((each) => each.querySelector('img').src + each.text),
        control.querySelector('selectedcontent').textContent,
      ];
      const client = show(select(choice));
      let control;
      const { root } = await served(select(choice), {
        tamper: (each) => (control = each.firstElementChild),
      });
      await settled();
      expect(shown(root).slice(0, 2)).to.deep.equal(['fr', ['data:,dede', 'data:,frfr']]);
      expect(shown(root)).to.deep.equal(shown(client));
      choice.set('de');
      flush();
      expect([shown(root), control.isConnected, warnings]).to.deep.equal([shown(client), true, []]);
    });
  }
});
