import { resetMouse, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import { html, settled } from 'sconce';
import 'sconce/elements/dialog';
import 'sconce/elements/toast';
import { realClick } from '../../test/support/controls.js';
import { afterTest, captureWarnings } from '../../test/support/dom.js';
import { served } from '../../test/support/serving.js';
import {
  becomes,
  expectAccessible,
  frames,
  listen,
  page,
  part,
  press,
} from '../../test/support/using.js';

const byId = (id) => document.getElementById(id);
const boxOf = (toast) => part(toast, 'toast').getBoundingClientRect();
const isSeen = (toast) =>
  boxOf(toast).width > 0 && getComputedStyle(part(toast, 'toast')).visibility === 'visible';
const toast = (attributes = '', content = 'Saved') =>
  `<sconce-toast ${attributes}>${content}</sconce-toast>`;

/** Resolves when a toast that nothing holds has had time to show and go. */
async function timeOfAToast() {
  const clock = await page(toast('open duration="400" placement="top-start"'));
  await becomes(() => clock.open, false);
}

describe('<sconce-toast>', () => {
  it('takes no room, shows in a live region that was there before, and leaves the focus', async () => {
    const row = await page(
      `<div style="display:inline-flex;gap:20px"><input aria-label="Name">${toast()}</div>`,
    );
    const [input, saved] = row.children;
    const region = saved.shadowRoot.querySelector('[role=status]');
    expect([row.offsetWidth, isSeen(saved), region.checkVisibility()]).to.deep.equal([
      input.offsetWidth,
      false,
      true,
    ]);
    input.focus();
    saved.show();
    await settled();
    expect([isSeen(saved), region.contains(part(saved, 'toast'))]).to.deep.equal([true, true]);
    expect(document.activeElement).to.equal(input);
    await Promise.all(
      part(saved, 'toast')
        .getAnimations()
        .map(({ finished }) => finished),
    );
    await expectAccessible(row);
  });

  it('lets its text into the live region later, if it is added open', async () => {
    const row = await page('<div></div>');
    row.innerHTML = toast('open urgent');
    await settled();
    const message = row.firstChild.shadowRoot.querySelector('[role=alert] [part=message]');
    expect([isSeen(row.firstChild), message.ariaHidden]).to.deep.equal([true, 'true']);
    await becomes(() => message.ariaHidden, null);
  });

  it('goes after its duration, tells of it once, and can show again', async () => {
    const saved = await page(toast('duration="200"'));
    const heard = listen(saved, 'close');
    for (const count of [1, 2]) {
      saved.setAttribute('open', '');
      await becomes(() => isSeen(saved), true);
      await becomes(() => [saved.hasAttribute('open'), heard.length], [false, count]);
      expect(isSeen(saved)).to.equal(false);
    }
  });

  it('starts its time again when it is shown again', async () => {
    const saved = await page(toast('open duration="400"'));
    const heard = listen(saved, 'close');
    const again = setInterval(() => saved.setAttribute('open', ''), 20);
    afterTest(() => clearInterval(again));
    await timeOfAToast();
    await timeOfAToast();
    expect(heard).to.deep.equal([]);
  });

  it('stays while the pointer or the focus is in it, or without a duration', async () => {
    const first = await page(
      toast('open duration="0"').repeat(2) + toast('open duration="0"', 'Kept'),
    );
    const [pointed, focused, kept] = first.parentNode.children;
    const { x, y } = boxOf(pointed);
    afterTest(resetMouse);
    await sendMouse({ type: 'move', position: [x + 20, y + 20].map(Math.round) });
    part(focused, 'close').focus();
    pointed.duration = focused.duration = 1;
    await timeOfAToast();
    expect([pointed.open, focused.open, kept.open]).to.deep.equal([true, true, true]);
    await sendMouse({ type: 'move', position: [1, 1] });
    part(focused, 'close').blur();
    await becomes(() => [pointed.open, focused.open, kept.open], [false, false, true]);
  });

  it('is reached by Tab, closes by Escape or an action, and gives the focus back', async () => {
    const input = await page(
      `<input>${toast('open', 'Deleted <button slot="actions" value="undo">Undo</button>')}`,
    );
    const deleted = input.nextSibling;
    const heard = listen(deleted, 'close');
    for (const keys of [['Enter'], ['Escape'], ['Tab', 'Space']]) {
      deleted.show();
      await settled();
      input.focus();
      await press('Tab', ...keys);
      await becomes(() => [deleted.open, document.activeElement === input], [false, true]);
    }
    expect(heard).to.deep.equal(['close undo', 'close', 'close']);
  });

  it('stacks with others, and waits unseen while the window has no room', async () => {
    const tall = `<div style="height:${innerHeight / 3}px">Tall</div>`;
    const first = await page(toast('open duration="0"', tall).repeat(3));
    const [, second, third] = first.parentNode.children;
    third.duration = 1;
    await timeOfAToast();
    expect([first, second, third].map(isSeen)).to.deep.equal([true, true, false]);
    expect([boxOf(second).bottom < boxOf(first).top, third.open]).to.deep.equal([true, true]);
    const { bottom } = boxOf(first);
    third.duration = 0;
    first.remove();
    await becomes(() => [isSeen(third), boxOf(second).bottom], [true, bottom]);
  });

  for (const [direction, placement, sides] of [
    ['ltr', 'bottom-end', 'bottom right'],
    ['rtl', 'bottom-end', 'bottom left'],
    ['rtl', 'top-start', 'top right'],
    ['ltr', 'top', 'top'],
  ]) {
    it(`stands at the ${sides} for ${placement} in ${direction}, out of any box`, async () => {
      const { firstChild } = await page(
        `<div dir="${direction}" style="overflow:hidden;translate:9px 9px">${toast(`open placement="${placement}"`)}</div>`,
      );
      const { top, left, right, bottom } = boxOf(firstChild);
      const view = (
        await page('<div style="position:fixed;inset:0"></div>')
      ).getBoundingClientRect();
      const gaps = { top, bottom: view.bottom - bottom, left, right: view.right - right };
      expect(
        Object.keys(gaps)
          .filter((side) => Math.round(gaps[side]) === 16)
          .join(' '),
      ).to.equal(sides);
    });
  }

  it('is announced through a modal dialog that makes it inert, and keeps its actions for later', async () => {
    const dialog = await page(
      `<sconce-dialog heading="Edit">Text</sconce-dialog>${toast('duration="1"', 'Deleted <button slot="actions">Undo</button>')}`,
    );
    const deleted = dialog.nextSibling;
    const said = () => dialog.shadowRoot.querySelector('dialog [role=status]')?.textContent;
    dialog.show();
    deleted.show();
    await becomes(said, 'Deleted Undo');
    await timeOfAToast();
    expect(isSeen(deleted)).to.equal(true);
    dialog.close();
    await becomes(() => [deleted.open, said()], [false, undefined]);
  });

  it('takes the clicks on it while a modal dialog makes it inert, and lets none through', async () => {
    const dialog = await page(
      `<sconce-dialog heading="Edit" light-dismiss><button style="position:fixed;inset:auto 0 0 auto;width:50vw;height:30vh">Delete</button></sconce-dialog>${toast('duration="0"', 'Moved <button slot="actions" value="undo">Undo</button>')}`,
    );
    const moved = dialog.nextSibling;
    const [clicks, closes] = [listen(dialog, 'click', 'mousedown'), listen(moved, 'close')];
    dialog.show();
    for (const target of [part(moved, 'message'), part(moved, 'close'), moved.lastChild]) {
      moved.show();
      await frames();
      await realClick(target);
    }
    await becomes(() => [closes, clicks, dialog.open], [['close', 'close undo'], [], true]);
  });

  it('can be used inside a modal dialog, which Escape and a click outside still close', async () => {
    const dialog = await page(
      `<sconce-dialog heading="Edit" light-dismiss><button id="b" autofocus>Copy</button>${toast('id="t" duration="0"')}</sconce-dialog>`,
    );
    // The toast is left open in the closed dialog.
    captureWarnings();
    const outside = () => sendMouse({ type: 'click', position: [2, 2] });
    afterTest(resetMouse);
    for (const [act, expected] of [
      [() => realClick(part(byId('t'), 'close')), [true, false]],
      [() => (part(byId('t'), 'close').focus(), press('Escape')), [true, false]],
      [() => (byId('b').focus(), press('Escape')), [false, true]],
      [outside, [false, true]],
    ]) {
      dialog.show();
      byId('t').show();
      await frames();
      await act();
      await becomes(() => [dialog.open, byId('t').open], expected);
    }
  });

  it('stays in the top layer when it is moved', async () => {
    const saved = await page(`${toast('open duration="0"')}<div></div>`);
    saved.nextSibling.append(saved);
    await becomes(() => part(saved, 'toast').matches(':popover-open'), true);
  });

  it('obeys command buttons', async () => {
    const saved = await page(toast('duration="0"'));
    const command = (name) =>
      saved.dispatchEvent(Object.assign(new Event('command'), { command: name }));
    command('--show');
    expect(saved.open).to.equal(true);
    command('--close');
    expect(saved.open).to.equal(false);
  });

  it('warns in development if it opens where it cannot be seen', async () => {
    const warnings = captureWarnings();
    const { firstChild } = await page(`<dialog>${toast('open duration="200"')}</dialog>`);
    await becomes(() => firstChild.open, false);
    expect(warnings.filter((text) => text.includes('[opened-unseen]'))).to.have.length(
      __DEV__ ? 1 : 0,
    );
  });

  it('has a dialog warn of the same', async () => {
    const warnings = captureWarnings();
    await page('<div hidden><sconce-dialog open></sconce-dialog></div>');
    expect(warnings.filter((text) => /^<sconce-dialog>.*opened-unseen/.test(text))).to.have.length(
      __DEV__ ? 1 : 0,
    );
  });

  it('hydrates open, and then goes', async () => {
    const warnings = captureWarnings();
    const { root, lost } = await served(
      () => html`<sconce-toast open duration="300">Saved</sconce-toast>`,
    );
    expect(isSeen(root.firstElementChild)).to.equal(true);
    await becomes(() => root.firstElementChild.open, false);
    expect([lost(), warnings]).to.deep.equal([[], []]);
  });
});
