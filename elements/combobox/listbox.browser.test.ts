import { expect } from 'chai';
import 'sconce/elements/combobox';
import { realClick } from '../../test/support/controls.js';
import {
  becomes,
  expectAccessible,
  frames,
  page,
  part,
  press,
  type,
} from '../../test/support/using.js';

async function setUp(options, attributes = '') {
  const box = await page(
    `<sconce-combobox label="City" ${attributes}>${options}</sconce-combobox>`,
  );
  const root = box.shadowRoot;
  const list = root.querySelector('[role=listbox]');
  const rows = () => [...root.querySelectorAll('[role=option]')];
  const isInView = (row) => {
    const [inner, outer] = [row, list].map((one) => one.getBoundingClientRect());
    return inner.top >= outer.top - 1.5 && inner.bottom <= outer.bottom + 1.5;
  };
  box.focus();
  return {
    box,
    list,
    rows,
    inView: () => rows().filter(isInView),
    active() {
      const row = root.getElementById(part(box, 'control').getAttribute('aria-activedescendant'));
      return row && isInView(row) ? Number(row.ariaPosInSet) - 1 : undefined;
    },
    groups: () =>
      [...root.querySelectorAll('[role=group]')].map((group) =>
        [
          group.ariaLabel,
          ...[...group.querySelectorAll('[role=option]')].map((row) => row.textContent),
        ].join(),
      ),
  };
}

const many = (count, from = 0) =>
  Array.from({ length: count }, (_, offset) => {
    const at = from + offset;
    return `<option value="${at}">Row ${at}${at % 7 === 3 ? ' with many words'.repeat(5) : ''}</option>`;
  }).join('');
const NARROW = 'style="width: 200px"';

describe('a long list in <sconce-combobox>', () => {
  it('is whole up to 100 options', async () => {
    const { rows } = await setUp(many(100));
    await press('ArrowDown');
    expect(rows()).to.have.length(100);
  });

  it('opens with few rows, at the chosen one, and says where each stands', async () => {
    const { box, rows, inView } = await setUp(many(10_000), `${NARROW} value="7000"`);
    await realClick(part(box, 'control'));
    await becomes(() => inView().includes(part(box, 'chosen')), true);
    expect(rows().length).to.be.below(100);
    expect(part(box, 'chosen')).to.include({ ariaPosInSet: '7001', ariaSetSize: '10000' });
    await press('Escape');
    box.value = '';
    await realClick(part(box, 'control'));
    await becomes(() => inView()[0]?.textContent, 'Row 0');
  });

  it('keeps the active row in view, around the ends and by pages', async () => {
    const { box, active } = await setUp(many(10_000), NARROW);
    await press('ArrowUp');
    await becomes(active, 9999);
    await press('PageDown');
    await becomes(active, 9999);
    await press('ArrowDown');
    await becomes(active, 0);
    for (const [key, sign] of [
      ['PageDown', 1],
      ['PageUp', -1],
    ]) {
      for (let count = 0; count < (sign > 0 ? 12 : 6); count++) {
        const before = active();
        await press(key);
        await frames(1);
        expect((active() - before) * sign).to.be.within(1, 10);
      }
    }
    const last = active();
    await press('Enter');
    expect(box.value).to.equal(String(last));
  });

  it('scrolls to any place, and evenly among rows of differing heights', async () => {
    const { box, list, inView } = await setUp(many(10_000), NARROW);
    await realClick(part(box, 'control'));
    await frames();
    list.scrollTop = list.scrollHeight / 2;
    await frames();
    expect(Number(inView()[0].ariaPosInSet)).to.be.within(4900, 5100);
    for (const step of [...Array(12).fill(-100), ...Array(6).fill(100)]) {
      const row = inView()[0];
      const { top } = row.getBoundingClientRect();
      list.scrollTop += step;
      await frames();
      expect(row.getBoundingClientRect().top).to.be.closeTo(top - step, 2.5);
    }
    list.scrollTop = list.scrollHeight;
    await becomes(() => inView().at(-1)?.ariaPosInSet, '10000');
    await realClick(inView().at(-1));
    expect(box.value).to.equal('9999');
  });

  it('starts again from the top when it is filtered', async () => {
    const { box, inView } = await setUp(many(10_000), 'value="7000"');
    await realClick(part(box, 'control'));
    await type('row 1');
    expect(part(box, 'control').value).to.equal('row 1');
    await becomes(() => [inView()[0]?.textContent, inView()[0]?.ariaSetSize], ['Row 1', '1111']);
  });

  it('keeps its rows in their groups', async () => {
    const options = [0, 1, 2].map(
      (at) => `<optgroup label="G${at}">${many(500, at * 500)}</optgroup>`,
    );
    const { box, active } = await setUp(options.join(''), 'value="999"');
    await press('ArrowDown', 'ArrowDown');
    await becomes(active, 1000);
    expect(['chosen', 'active'].map((name) => part(box, name).parentNode.ariaLabel)).to.deep.equal([
      'G1',
      'G2',
    ]);
    await expectAccessible(box);
  });
});

describe('the groups of <sconce-combobox>', () => {
  it('come from <optgroup>, and are shown only with a match', async () => {
    const { box, groups } = await setUp(`
      <optgroup label="Chile" disabled><option>Arica</option></optgroup>
      <optgroup label="Norway" hidden><option>Oslo</option></optgroup>
      <optgroup label="Peru"><option>Lima</option><option>Cusco</option></optgroup>
      <option>Other</option>`);
    await press('ArrowDown');
    expect([groups(), part(box, 'active').textContent]).to.deep.equal([
      ['Chile,Arica', 'Peru,Lima,Cusco'],
      'Lima',
    ]);
    await expectAccessible(box);
    await type('o');
    expect(groups()).to.deep.equal(['Peru,Cusco']);
  });

  it('come from a source, in any order', async () => {
    const { box, groups } = await setUp('');
    box.source = () => [
      { value: 'Lima', group: 'Peru' },
      { value: 'Oslo', group: 'Norway' },
      { value: 'Cusco', group: 'Peru' },
    ];
    await press('ArrowDown');
    await becomes(groups, ['Peru,Lima,Cusco', 'Norway,Oslo']);
  });
});

describe('the popup of <sconce-combobox>', () => {
  it('is named by a label outside it', async () => {
    const label = await page(
      '<label>Town <sconce-combobox><option>Lima</option></sconce-combobox></label>',
    );
    await realClick(part(label.lastChild, 'control'));
    expect(label.lastChild.shadowRoot.querySelector('[role=listbox]').ariaLabel).to.equal('Town');
    await realClick(part(label.lastChild, 'option'));
    expect([label.lastChild.value, label.lastChild.matches(':state(open)')]).to.deep.equal([
      'Lima',
      false,
    ]);
  });

  it('keeps words whole under a narrow input', async () => {
    const { rows } = await setUp(
      '<option>A</option><option>Liechtenstein</option>',
      'style="width: 70px"',
    );
    await press('ArrowDown');
    await frames();
    expect(rows()[1].offsetHeight).to.be.closeTo(rows()[0].offsetHeight, 1);
  });

  it('closes when its input scrolls away, and neither loses nor commits the text', async () => {
    const scroller = await page(`<div style="height: 80px; overflow: auto">
      <sconce-combobox label="City"><option>Lima</option><option>Lima Norte</option></sconce-combobox>
      <div style="height: 900px"></div></div>`);
    const box = scroller.firstElementChild;
    const state = () => [box.matches(':state(open)'), part(box, 'control').value, box.value];
    box.focus();
    await type('Lima');
    await press('ArrowUp');
    await frames(3);
    scroller.scrollTop = 500;
    await becomes(state, [false, 'Lima', '']);
    await type(' N');
    await press('Enter');
    expect(state()).to.deep.equal([false, 'Lima Norte', 'Lima Norte']);
  });
});
