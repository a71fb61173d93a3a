import { expect } from 'chai';
import { settled } from 'sconce';
import 'sconce/elements/dialog';
import 'sconce/elements/field';
import 'sconce/elements/relay';
import { realClick } from '../../test/support/controls.js';
import { captureErrors } from '../../test/support/dom.js';
import { becomes, listen, page, press, type } from '../../test/support/using.js';

const byId = (id) => document.getElementById(id);

describe('<sconce-relay> with a condition', () => {
  for (const [condition, passed, refused] of [
    ['equals="yes"', ['yes', ['no', 'yes']], ['no', 'Yes', '', null, []]],
    ['equals=""', ['', null], ['x', 0, false]],
    ['equals="3"', [3, '3'], [30, '03']],
    ['not-equals=""', ['x', 0], ['', null]],
    ['equals="a" not-equals="b"', ['a'], ['b', ['a', 'b']]],
    ['if="detail.isOk"', [{ isOk: true }, { isOk: 1 }], [{ isOk: false }, {}, null]],
    ['if="detail.isOk" equals="false"', [{ isOk: false }], [{ isOk: true }, {}]],
    ['read="detail.kind" equals="a"', [{ kind: 'a' }], [{ kind: 'b' }]],
    ['if', ['x'], ['', null]],
    ['if="detail.constructor"', [], [{}, 'x']],
    ['if="1 + 1"', [], [2]],
    ['equals="detail"', ['detail'], ['x']],
  ]) {
    it(`acts by ${condition}`, async () => {
      await page(
        `<i id="a"></i><i id="b"></i><sconce-relay from="#a" event="say" to="#b" dispatch="go" value="" ${condition}></sconce-relay>`,
      );
      const heard = listen(byId('b'), 'go');
      const acts = (detail) => {
        byId('a').dispatchEvent(new CustomEvent('say', { detail }));
        return heard.splice(0).length > 0;
      };
      expect([...passed, ...refused].filter(acts)).to.deep.equal(passed);
    });
  }

  it('says that an object cannot be compared with text', async () => {
    const errors = captureErrors();
    await page(
      '<i id="a"></i><sconce-relay from="#a" event="say" to="#a" property="title" not-equals="x"></sconce-relay>',
    );
    byId('a').dispatchEvent(new CustomEvent('say', { detail: {} }));
    expect([byId('a').title, errors.length]).to.deep.equal(['', 1]);
    expect(errors[0].message).to.contain('Name a part of it');
  });

  for (const [tag, open] of [
    ['sconce-dialog', (dialog) => dialog.show()],
    ['dialog', (dialog) => dialog.showModal()],
  ]) {
    it(`acts on the return value of a <${tag}>`, async () => {
      const dialog = await page(`
        <${tag} id="a"><form method="dialog"><button id="no">No</button><button id="yes" value="yes">Yes</button></form></${tag}>
        <i id="b"></i>
        <sconce-relay from="#a" event="close" equals="yes" to="#b" dispatch="go"></sconce-relay>`);
      const [heard, closes] = [listen(byId('b'), 'go'), listen(dialog, 'close')];
      const answers = [
        () => byId('no').click(),
        () => byId('yes').click(),
        () => press('Escape'),
        () => byId('yes').click(),
      ];
      const acted = [];
      for (const answer of answers) {
        open(dialog);
        await answer();
        await becomes(() => closes.length, acted.length + 1);
        await settled();
        acted.push(heard.splice(0).join());
      }
      expect(acted).to.deep.equal(['', 'go yes', '', 'go yes']);
    });
  }
});

it('<sconce-relay> reads a data attribute of its source', async () => {
  const button = await page(
    '<button id="a" data-row-id="7"></button><sconce-relay from="#a" event="click" read="dataset.rowId" to="#a" property="title"></sconce-relay>',
  );
  button.click();
  expect(button.title).to.equal('7');
});

describe('<sconce-relay> from a form', () => {
  const form = (wiring) =>
    page(`
      <form id="a">
        <sconce-field name="name" label="Name" value="A"></sconce-field>
        <input type="checkbox" name="tag" value="x" checked><input type="checkbox" name="tag" value="y">
        <input type="hidden" name="__proto__" value="p"><input type="checkbox" name="elements">
        <button type="reset">Reset</button>
      </form>
      <i id="b"></i>
      <sconce-relay from="#a" event="input reset" to="#b" attribute="title" ${wiring}></sconce-relay>`);

  it("gives the form's entries, after an edit and after a reset", async () => {
    const { children } = await form('');
    children[0].focus();
    await press('End');
    await type('da');
    children[2].click();
    expect(byId('b').title).to.equal('{"name":"Ada","tag":["x","y"],"__proto__":"p"}');
    await realClick(children[5]);
    await becomes(() => byId('b').title, '{"name":"A","tag":"x","__proto__":"p"}');
  });

  it('reads one entry by its name, which is empty while nothing is submitted under it', async () => {
    const { children } = await form('read="elements"');
    children[4].click();
    expect(byId('b').title).to.equal('on');
    children[4].click();
    expect(byId('b').getAttribute('title')).to.equal('');
  });

  it("gives a field's value when a password manager has filled it in", async () => {
    const field = await page(
      '<sconce-field id="a"></sconce-field><i id="b"></i><sconce-relay from="#a" event="input" to="#b" attribute="title"></sconce-relay>',
    );
    const input = field.shadowRoot.querySelector('input');
    input.value = 'Filled';
    input.dispatchEvent(new Event('input', { bubbles: true }));
    expect(byId('b').title).to.equal('Filled');
  });
});
