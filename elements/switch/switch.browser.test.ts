import { expect } from 'chai';
import 'sconce/elements/switch';
import { realClick } from '../../test/support/controls.js';
import { becomes, expectAccessible, listen, page, part, press } from '../../test/support/using.js';

describe('<sconce-switch>', () => {
  it('lets the page hear one click for a click on its text', async () => {
    const toggle = await page('<sconce-switch><b>Lamp</b></sconce-switch>');
    const heard = listen(toggle, 'click');
    await realClick(toggle.firstChild);
    expect([toggle.checked, heard]).to.deep.equal([true, ['click']]);
  });

  for (const [dir, sign] of [
    ['ltr', 1],
    ['rtl', -1],
  ]) {
    it(`is named by its text, and slides toward the end of the line, ${dir}`, async () => {
      const toggle = await page(`<sconce-switch dir="${dir}">Lamp</sconce-switch>`);
      const centre = (name) =>
        part(toggle, name).getBoundingClientRect().left + part(toggle, name).offsetWidth / 2;
      const state = () => [
        toggle.matches(':state(checked)'),
        Math.sign(centre('thumb') - centre('track')),
      ];
      expect(state()).to.deep.equal([false, -sign]);
      await expectAccessible(toggle);
      toggle.focus();
      await press('Space');
      await becomes(state, [true, sign]);
      await expectAccessible(toggle);
      toggle.disabled = true;
      toggle.click();
      expect(toggle.checked).to.equal(true);
      await expectAccessible(toggle);
    });
  }
});
