import { expect } from 'chai';
import { sendMouse } from '@web/test-runner-commands';
import { settled } from 'sconce';
import 'sconce/elements/combobox';
import 'sconce/elements/dialog';
import { realClick } from '../../test/support/controls.js';
import { container } from '../../test/support/dom.js';
import {
  becomes,
  expectAccessible,
  frames,
  listen,
  page,
  part,
  press,
} from '../../test/support/using.js';

const isModal = (dialog) => part(dialog, 'dialog').matches(':modal');

async function setUp(content, attributes = '') {
  const opener = await page(
    `<button>Open</button><sconce-dialog heading="Settings" ${attributes}>${content}</sconce-dialog>`,
  );
  const dialog = opener.nextElementSibling;
  opener.onclick = () => dialog.show();
  opener.focus();
  await press('Enter');
  await Promise.all(
    part(dialog, 'dialog')
      .getAnimations()
      .map(({ finished }) => finished),
  );
  return { opener, dialog, heard: listen(dialog, 'cancel', 'close') };
}

describe('<sconce-dialog>', () => {
  it('takes the focus, and gives it back at Escape', async () => {
    const { opener, dialog, heard } = await setUp(
      '<button>One</button><input aria-label="Two" autofocus>',
      'close-label="Fermer"',
    );
    expect([
      isModal(dialog),
      document.activeElement.localName,
      part(dialog, 'close').ariaLabel,
    ]).to.deep.equal([true, 'input', 'Fermer']);
    await expectAccessible(dialog);
    await press('Escape');
    expect([
      isModal(dialog),
      dialog.hasAttribute('open'),
      heard,
      document.activeElement,
    ]).to.deep.equal([false, false, ['cancel', 'close'], opener]);
  });

  it('stays open for as long as its closing is cancelled, but not against a script', async () => {
    const { dialog, heard } = await setUp('Text');
    dialog.addEventListener('cancel', (event) => event.preventDefault());
    await press('Escape', 'Escape', 'Escape');
    await realClick(part(dialog, 'close'));
    part(dialog, 'dialog').close();
    await becomes(() => [isModal(dialog), heard.length], [true, 4]);
    dialog.close('done');
    await settled();
    expect([isModal(dialog), heard.at(-1)]).to.deep.equal([false, 'close done']);
  });

  it("closes by a dialog form, with its button's value, once that is valid", async () => {
    const { dialog, heard } = await setUp(
      '<form method="dialog"><input required><button value="yes">Yes</button></form>',
    );
    dialog.querySelector('button').click();
    expect(heard).to.deep.equal([]);
    dialog.querySelector('input').value = 'x';
    dialog.querySelector('button').click();
    await settled();
    expect([heard, dialog.returnValue]).to.deep.equal([['cancel yes', 'close yes'], 'yes']);
  });

  it('is not closed by what happens in a dialog or a popup inside it', async () => {
    const { dialog, heard } = await setUp(
      '<sconce-combobox label="City" autofocus><option>Lima</option></sconce-combobox><input type="file">' +
        '<sconce-dialog heading="Inner"><form method="dialog"><button autofocus>Yes</button></form></sconce-dialog><dialog><button>Native</button></dialog>',
    );
    const inner = dialog.querySelector('sconce-dialog');
    await press('ArrowDown', 'Escape');
    dialog.querySelector('input').dispatchEvent(new Event('cancel', { bubbles: true }));
    heard.length = 0;
    for (const key of ['Escape', 'Enter']) {
      inner.show();
      await frames(1);
      await press(key);
      expect([isModal(inner), document.activeElement.localName]).to.deep.equal([
        false,
        'sconce-combobox',
      ]);
    }
    dialog.querySelector('dialog').showModal();
    await press('Escape');
    await frames();
    expect([isModal(dialog), heard]).to.deep.equal([true, []]);
    inner.show();
    await settled();
    dialog.close();
    await becomes(() => [isModal(inner), isModal(dialog)], [false, false]);
  });

  it('closes at a click outside only with light-dismiss', async () => {
    const { dialog } = await setUp('Text');
    for (const lightDismiss of [false, true]) {
      dialog.lightDismiss = lightDismiss;
      await realClick(part(dialog, 'heading'));
      await sendMouse({ type: 'click', position: [3, 3] });
      expect(dialog.open).to.equal(!lightDismiss);
    }
  });

  it('stays modal when it is moved, and gives the focus back when it is removed', async () => {
    const { opener, dialog } = await setUp('<button>One</button>');
    container().append(dialog);
    await frames();
    expect(isModal(dialog)).to.equal(true);
    dialog.remove();
    await becomes(() => document.activeElement === opener, true);
  });
});
