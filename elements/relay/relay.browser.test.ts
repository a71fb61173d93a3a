import { expect } from 'chai';
import { Component, define, html, prop, settled } from 'sconce';
import 'sconce/elements/field';
import 'sconce/elements/relay';
import { captureErrors, container, uniqueTag } from '../../test/support/dom.js';
import { becomes, frames, listen, page, type } from '../../test/support/using.js';

const byId = (id) => document.getElementById(id);
const say = (detail, id = 'a') => byId(id).dispatchEvent(new CustomEvent('say', { detail }));
const relay = (more) => `<sconce-relay from="#a" event="say" to="#b" ${more}></sconce-relay>`;

describe('<sconce-relay>', () => {
  it('sets a property or an attribute, or dispatches an event, until it is removed', async () => {
    await page(
      `<i id="a"><i id="inner"></i></i><p id="b"></p>${['property="textContent" read="detail.name"', 'attribute="data-on" read="detail.on"', 'dispatch="heard" value="fixed"'].map(relay).join('')}`,
    );
    const [b, heard] = [byId('b'), listen(byId('b'), 'heard')];
    say({ name: '<b>x</b>', on: true });
    say({ name: 'From a child' }, 'inner');
    expect([b.textContent, b.dataset.on, heard]).to.deep.equal(['<b>x</b>', '', ['heard fixed']]);
    b.nextSibling.remove();
    await frames(1);
    say({ name: 'Later', on: false });
    expect([b.textContent, b.dataset.on]).to.deep.equal(['<b>x</b>', undefined]);
  });

  it("takes a control's value at a native event, as the type that the property has", async () => {
    const field = await page(
      '<sconce-field id="a"></sconce-field><progress id="b" max="100"></progress><sconce-relay from="#a" event="input" to="#b" property="value"></sconce-relay>',
    );
    field.focus();
    await type('42');
    expect(byId('b').value).to.equal(42);
  });

  it('waits for either end, and for its definition', async () => {
    const [wire, tag] = [await page(relay('property="count"')), uniqueTag()];
    wire.insertAdjacentHTML('afterend', '<i id="a"></i>');
    say(1);
    say(2);
    wire.insertAdjacentHTML('afterend', `<${tag} id="b"></${tag}>`);
    await frames(1);
    define(
      tag,
      class extends Component({ props: { count: prop.number() } }) {
        render = () => html`${this.$.count}`;
      },
    );
    await becomes(() => byId('b').shadowRoot.textContent, '2');
  });

  it('works in the shadow root that it is moved to', async () => {
    const wire = await page(relay('attribute="title"'));
    const root = container().attachShadow({ mode: 'open' });
    root.innerHTML = '<i id="a"></i><i id="b"></i>';
    root.append(wire);
    await settled();
    root.firstChild.dispatchEvent(new CustomEvent('say', { detail: 'Moved' }));
    expect(root.getElementById('b').title).to.equal('Moved');
  });

  it('does not go round for ever', async () => {
    await page(
      `<i id="a"></i><i id="b"></i>${relay('dispatch="say"')}<sconce-relay from="#b" event="say" to="#a" dispatch="say"></sconce-relay>`,
    );
    const heard = listen(byId('b'), 'say');
    say(1);
    expect(heard).to.deep.equal(['say 1']);
  });

  for (const [target, wiring, detail = 'x'] of [
    ['p', 'property="innerHTML"'],
    ['p', 'property="outerHTML"'],
    ['p', 'property="__proto__"', {}],
    ['p', 'property="remove"'],
    ['p', 'attribute="ONCLICK"'],
    ['p', 'attribute="onfocusin"'],
    ['sconce-field', 'attribute="onclick"'],
    ['sconce-field', 'property="" attribute="onclick"'],
    ['iframe', 'attribute="srcdoc"'],
    ['iframe', 'property="src"'],
    ['script', 'property="textContent"'],
    ['style', 'property="textContent"'],
    ['base', 'attribute="href"'],
    ['a', 'attribute="href"', ' java\nscript:void 0'],
    ['a', 'property="href"', ['javascript:void 0']],
    ['a', 'property="protocol"'],
    ['button', 'property="formAction"', 'javascript:void 0'],
    ['p', 'property="title" read="ownerDocument.cookie"'],
    ['p', ''],
    ['p', 'property="title" attribute="title"'],
  ]) {
    it(`refuses <${target}> ${wiring}`, async () => {
      const errors = captureErrors();
      await page(`<i id="a"></i><${target} id="b"></${target}>${relay(wiring)}`);
      const before = byId('b').outerHTML;
      say(detail);
      expect([byId('b').outerHTML, errors.length]).to.deep.equal([before, 1]);
      expect(errors[0].message).to.contain('<sconce-relay from="#a" to="#b">: ');
    });
  }
});
