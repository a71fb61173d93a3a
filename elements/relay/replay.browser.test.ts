import { expect } from 'chai';
import { Component, define, html, prop } from 'sconce';
import 'sconce/elements/dialog';
import 'sconce/elements/relay';
import 'sconce/elements/switch';
import { uniqueTag } from '../../test/support/dom.js';
import { becomes, frames, listen, page, press, type } from '../../test/support/using.js';

const byId = (id) => document.getElementById(id);
const wired = (source, target, wiring) =>
  page(`${source}${target}<sconce-relay from="#a" to="#b" ${wiring}></sconce-relay>`);
const say = (name, detail) => byId('a').dispatchEvent(new CustomEvent(name, { detail }));

/** Replaces the target, as htmx or Turbo would. */
async function swap(markup) {
  byId('b').outerHTML = markup;
  await frames(1);
  return byId('b');
}

const DIALOG = '<sconce-dialog id="b" heading="Sure?"></sconce-dialog>';
const OUTPUT = '<output id="b">Fresh</output>';

describe('<sconce-relay> and a target that comes later', () => {
  for (const [name, source, wiring, act] of [
    ['a click', '<button id="a"></button>', 'event="click" attribute="open" value=""'],
    ["a button's value", '<button id="a" value="true"></button>', 'event="click" property="open"'],
    [
      'a key',
      '<button id="a" value="x"></button>',
      'event="keydown" attribute="open"',
      () => (byId('a').focus(), press('x')),
    ],
    [
      'a fixed value',
      '<i id="a"></i>',
      'event="ask" property="open" value="true"',
      () => say('ask'),
    ],
    [
      "a menu's choice",
      '<i id="a"></i>',
      'event="menu-select" attribute="open"',
      () => say('menu-select', 'x'),
    ],
    [
      "another dialog's answer",
      '<i id="a"></i>',
      'event="close" equals="yes" attribute="open"',
      () => say('close', 'yes'),
    ],
  ]) {
    it(`does not open a new dialog for ${name} of the past`, async () => {
      await wired(source, DIALOG, wiring);
      await (act ?? (() => byId('a').click()))();
      expect(byId('b').open).to.equal(true);
      expect((await swap(DIALOG)).open).to.equal(false);
    });
  }

  it('does not keep a click for a target that was not there', async () => {
    const button = await wired('<button id="a"></button>', '', 'event="click" dispatch="go"');
    button.click();
    button.insertAdjacentHTML('afterend', OUTPUT);
    const heard = listen(byId('b'), 'go');
    await frames(1);
    expect(heard).to.deep.equal([]);
  });

  it('gives a click to a target that was there, once its tag is defined, and to no other', async () => {
    const tag = uniqueTag();
    const button = await wired(
      '<button id="a"></button>',
      `<${tag} id="b"></${tag}>`,
      'event="click" property="count" value="2"',
    );
    button.click();
    const first = byId('b');
    first.insertAdjacentHTML('afterend', `<${tag} id="b"></${tag}>`);
    define(
      tag,
      class extends Component({ props: { count: prop.number({ default: 0 }) } }) {
        render = () => html``;
      },
    );
    await becomes(() => [first.count, first.nextSibling.count], [2, 0]);
  });

  for (const [name, source, wiring, act] of [
    ['an event', '<i id="a"></i>', 'event="ask"', () => say('ask', true)],
    [
      'a switch',
      '<sconce-switch id="a"></sconce-switch>',
      'event="change"',
      () => byId('a').click(),
    ],
  ]) {
    it(`carries over a dialog that ${name} opened, but not once the user has closed it`, async () => {
      await wired(source, DIALOG, `${wiring} property="open"`);
      act();
      expect((await swap(DIALOG)).open).to.equal(true);
      await press('Escape');
      expect((await swap(DIALOG)).open).to.equal(false);
    });
  }

  for (const event of ['input', 'keyup']) {
    it(`gives each new target what the field holds by then, after ${event}`, async () => {
      const form = await wired(
        '<form><input id="a" value="x"></form>',
        OUTPUT,
        `event="${event}" property="textContent"`,
      );
      byId('a').focus();
      byId('a').select();
      await type('Ada');
      expect((await swap(OUTPUT)).textContent).to.equal('Ada');
      form.reset();
      expect((await swap(OUTPUT)).textContent).to.equal('x');
    });
  }

  it('gives the newer value, where two relays have one target', async () => {
    await page(`
      <i id="a"></i>${OUTPUT}
      <sconce-relay from="#a" event="one" to="#b" property="textContent"></sconce-relay>
      <sconce-relay from="#a" event="two" to="#b" property="textContent"></sconce-relay>`);
    say('two', 'Older');
    say('one', 'Newer');
    expect((await swap(OUTPUT)).textContent).to.equal('Newer');
  });

  it('forgets a value when the condition no longer holds', async () => {
    await wired('<i id="a"></i>', OUTPUT, 'event="say" not-equals="off" property="textContent"');
    say('say', 'on');
    say('say', 'off');
    expect((await swap(OUTPUT)).textContent).to.equal('Fresh');
  });

  it('does as `replay` says', async () => {
    await page(`
      <button id="a"></button>${OUTPUT}
      <sconce-relay from="#a" event="click" to="#b" attribute="title" value="Kept" replay="always"></sconce-relay>
      <sconce-relay from="#a" event="say" to="#b" property="textContent" replay="never"></sconce-relay>`);
    byId('a').click();
    say('say', 'Dropped');
    const { title, textContent } = await swap(OUTPUT);
    expect([title, textContent]).to.deep.equal(['Kept', 'Fresh']);
  });
});

describe('<sconce-relay> at its start', () => {
  const SELECT = '<select id="a"><option>A</option><option>B</option></select>';
  const leave = () => {};

  for (const [name, source, edit, wiring, expected] of [
    ['typed text', '<input id="a">', (input) => (input.value = 'Ada'), '', 'Ada'],
    ['a tick', '<input id="a" type="checkbox">', (box) => box.click(), '', 'true'],
    ['a choice', SELECT, (select) => (select.value = 'B'), '', 'B'],
    ["a form's entry", '<form id="a"><input name="q" value="x"></form>', leave, 'read="q"', 'x'],
    ['a default, with `initial`', SELECT, leave, 'initial', 'A'],
    ['no default text', '<input id="a" value="x">', leave, '', 'Fresh'],
    ['no default choice', SELECT, leave, '', 'Fresh'],
    ['no default of a slider', '<input id="a" type="range">', leave, '', 'Fresh'],
    ['no fixed value', '<input id="a">', (input) => (input.value = 'Ada'), 'value="x"', 'Fresh'],
  ]) {
    it(`passes on ${name}`, async () => {
      const control = await page(source + OUTPUT);
      edit(control);
      control.insertAdjacentHTML(
        'afterend',
        `<sconce-relay from="#a" event="change" to="#b" property="textContent" ${wiring}></sconce-relay>`,
      );
      await frames(1);
      expect(byId('b').textContent).to.equal(expected);
    });
  }
});
