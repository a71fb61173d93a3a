import { expect } from 'chai';
import 'sconce/elements/list';
import 'sconce/elements/menu';
import { becomes, page } from '../../test/support/using.js';

describe('a control in a row of <sconce-list>', () => {
  it("shows its item's new value, even after the user has changed it", async () => {
    const list = await page(`
      <sconce-list items='[{ "id": 1, "on": true, "name": "Ada", "size": "M" }]'><template>
        <input type="checkbox" data-set-checked="on"><input data-set-value="name">
        <select data-set-value="size"><option>S</option><option>M</option></select>
      </template></sconce-list>`);
    const [box, input, select] = list.querySelectorAll('input, select');
    expect([box.checked, input.value, select.value]).to.deep.equal([true, 'Ada', 'M']);
    box.click();
    box.click();
    input.value = 'Typed';
    list.items = [{ id: 1, on: false, name: 'Server', size: 'S' }];
    await becomes(() => [box.checked, input.value, select.value], [false, 'Server', 'S']);
  });

  it('leaves the focus to the list, if it is an open menu whose row is sorted away', async () => {
    const list = await page(
      '<sconce-list><template><sconce-menu label="Act"><button>Edit</button></sconce-menu></template></sconce-list>',
    );
    list.items = Array.from({ length: 500 }, (_, id) => ({ id }));
    await becomes(() => list.querySelector('sconce-menu') !== null, true);
    list.querySelector('sconce-menu').show();
    list.items = list.items.toReversed();
    await becomes(() => document.activeElement.localName, 'sconce-list');
  });
});
