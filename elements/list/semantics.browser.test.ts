import { expect } from 'chai';
import { html } from 'sconce';
import 'sconce/elements/list';
import { captureWarnings, container } from '../../test/support/dom.js';
import { served } from '../../test/support/serving.js';
import { expectAccessible, frames, page } from '../../test/support/using.js';

const NAMES = ['role', 'tabindex', 'aria-label', 'aria-labelledby'];

async function attributesOf(list) {
  await frames(1);
  return NAMES.map((name) => list.getAttribute(name));
}

describe('the attributes that an author puts on <sconce-list>', () => {
  const authored = ['log', '-1', 'Mine', 'heading'];

  it('stay, whatever becomes of `label`, and the defaults come when they go', async () => {
    const list = await page(
      '<sconce-list role="log" tabindex="-1" aria-label="Mine" aria-labelledby="heading" label="A"></sconce-list>',
    );
    for (const label of ['A', 'B', undefined, 'C']) {
      list.label = label;
      expect(await attributesOf(list)).to.deep.equal(authored);
    }
    NAMES.forEach((name) => list.removeAttribute(name));
    expect(await attributesOf(list)).to.deep.equal(['list', '0', 'C', null]);
  });

  it('stay when they come later, also after a move', async () => {
    const list = await page('<sconce-list label="A"></sconce-list>');
    expect(await attributesOf(list)).to.deep.equal(['list', '0', 'A', null]);
    NAMES.forEach((name, at) => list.setAttribute(name, authored[at]));
    for (const label of ['B', undefined, 'C']) {
      list.label = label;
      container().append(list);
      expect(await attributesOf(list)).to.deep.equal(authored);
    }
    NAMES.forEach((name) => list.removeAttribute(name));
    expect(await attributesOf(list)).to.deep.equal(['list', '0', 'C', null]);
  });

  it("do not include a served or copied label, which is still the list's own", async () => {
    const warnings = captureWarnings();
    const { root, lost } = await served(() => html`<sconce-list label="A"></sconce-list>`);
    const plain = root.firstElementChild;
    expect([await attributesOf(plain), lost(), warnings]).to.deep.equal([
      ['list', '0', 'A', null],
      [],
      [],
    ]);
    for (const list of [container().appendChild(plain.cloneNode(true)), plain]) {
      for (const label of ['B', undefined]) {
        list.label = label;
        expect(await attributesOf(list)).to.deep.equal(['list', '0', label ?? null, null]);
      }
    }
  });

  for (const [role, row, roles] of [
    ['log', '<p data-text></p>', ['list', 'listitem']],
    ['feed', '<p data-text></p>', ['article']],
    ['table', '<div role="row"><span role="cell" data-text></span></div>', ['row', 'cell']],
  ]) {
    it(`give rows that fit role="${role}"`, async () => {
      const list = await page(
        `<sconce-list role="${role}" label="Rows" items="[1]"><template>${row}</template></sconce-list>`,
      );
      expect([...list.querySelectorAll('[role]')].map((one) => one.role)).to.deep.equal(roles);
      await expectAccessible(list);
    });
  }
});
