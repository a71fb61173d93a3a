import { expect } from 'chai';
import 'sconce/elements/switch';
import { becomes, expectAccessible, page, part, press } from '../../test/support/using.js';

describe('<sconce-switch>', () => {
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
