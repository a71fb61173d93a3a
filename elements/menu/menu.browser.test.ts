import { sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import { html, signal } from 'sconce';
import 'sconce/elements/dialog';
import 'sconce/elements/list';
import 'sconce/elements/menu';
import { realClick } from '../../test/support/controls.js';
import { captureWarnings, container, expectWarnings, uniqueTag } from '../../test/support/dom.js';
import { served } from '../../test/support/serving.js';
import {
  becomes,
  expectAccessible,
  frames,
  listen,
  page,
  part,
  press,
  type,
} from '../../test/support/using.js';

const ITEMS = `
  <button value="edit">Edit</button><button disabled>Move</button><a href="#open">Open</a><hr>
  <button hidden>Secret</button><button aria-disabled="true">Print</button><button> Delete  all </button>`;
const menuOf = (items = ITEMS, more = '') =>
  `<sconce-menu label="Actions" ${more}>${items}</sconce-menu>`;
const buttons = (...texts) => texts.map((text) => `<button>${text}</button>`).join('');
const isShowing = (menu) => part(menu, 'menu').matches(':popover-open');
const box = (element) => element.getBoundingClientRect();

function focused() {
  let element = document.activeElement;
  while (element.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element === document.body
    ? 'body'
    : element.id || element.textContent.trim().split(' ')[0];
}

/** Starts on the menu's button, and lists what has the focus after each key. */
async function walk(menu, ...keys) {
  const seen = [];
  if (!menu.open) part(menu, 'button').focus();
  for (const key of keys) {
    await press(key);
    seen.push(focused());
  }
  return seen.join(' ');
}

async function opened(markup) {
  const first = await page(markup);
  const menu = first.closest('sconce-menu') ?? first.querySelector('sconce-menu');
  menu.show();
  await frames();
  return menu;
}

async function hover(element) {
  const { x, y, width, height } = box(element);
  await sendMouse({ type: 'move', position: [x + width / 2, y + height / 2].map(Math.round) });
}

describe('<sconce-menu>', () => {
  afterEach(() => history.replaceState(null, '', location.pathname + location.search));

  describe('keys', () => {
    it('opens at its first item for Enter, Space and Down, and at its last for Up', async () => {
      const menu = await page(menuOf());
      const heard = listen(menu, 'menu-select');
      expect(
        await walk(menu, 'Enter', 'Escape', 'Space', 'Escape', 'ArrowDown', 'Escape', 'ArrowUp'),
      ).to.equal('Edit Actions Edit Actions Edit Actions Delete');
      expect(heard).to.deep.equal([]);
    });

    it('goes round its items, past disabled and hidden ones, and stops at aria-disabled', async () => {
      const menu = await opened(menuOf(`${ITEMS}<button style="display: none">Gone</button>`));
      expect(
        await walk(
          menu,
          ...Array(4).fill('ArrowDown'),
          'ArrowUp',
          'Home',
          'End',
          'PageUp',
          'PageDown',
        ),
      ).to.equal('Open Print Delete Edit Delete Edit Delete Edit Delete');
    });

    it('chooses a button or a link by Enter and by Space, once', async () => {
      const menu = await page(menuOf(`${ITEMS}<div role="menuitem">Plain</div>`));
      const heard = listen(menu, 'menu-select');
      for (const key of ['Enter', 'Space']) {
        location.hash = '';
        await walk(
          menu,
          'Enter',
          key,
          'Enter',
          'ArrowDown',
          key,
          'ArrowUp',
          key,
          'ArrowUp',
          'ArrowUp',
          key,
        );
        expect([heard.splice(0).join(), location.hash, menu.open, focused()]).to.deep.equal([
          'menu-select edit,menu-select Open,menu-select Plain,menu-select Delete all',
          '#open',
          false,
          'Actions',
        ]);
      }
    });

    it('does not choose by a key that is held down', async () => {
      const menu = await opened(menuOf());
      const held = new KeyboardEvent('keydown', {
        key: 'Enter',
        repeat: true,
        bubbles: true,
        cancelable: true,
      });
      expect([menu.firstElementChild.dispatchEvent(held), menu.open]).to.deep.equal([false, true]);
    });

    it('closes at Tab, which goes on from its button', async () => {
      const menu = await opened(`<div><input id="before">${menuOf()}<input id="after"></div>`);
      expect([await walk(menu, 'ArrowDown', 'Tab'), menu.open]).to.deep.equal([
        'Open after',
        false,
      ]);
    });

    for (const [typed, texts, expected, more] of [
      ['c', ['Cut', 'Paste', 'Copy'], 2],
      ['cc', ['Cut', 'Copy', 'Close'], 2],
      ['cl', ['Paste', 'Copy', 'Close'], 2],
      ['open f', ['Edit', 'Open all', 'Open file'], 2],
      ['ed', ['Add', 'Effacer', 'Éditer'], 2],
      ['strass', ['Add', 'Strasbourg', 'Straße'], 2],
      ['d', ['Add', '🗑 Delete'], 1],
      ['d', ['Add', '<i aria-hidden="true">x</i>Delete'], 1],
      ['i', ['Ekle', 'Işık', 'İptal'], 2, 'lang="tr"'],
      ['d', ['Add', 'Delete'], 1, 'lang="not a language"'],
      ['z', ['Add', 'Delete'], 0],
    ]) {
      it(`finds an item by "${typed}" among ${texts} ${more ?? ''}`, async () => {
        const menu = await opened(menuOf(buttons(...texts), more));
        // One by one, since WebKit's driver drops the second of two equal letters.
        for (const letter of typed) await type(letter);
        expect([...menu.children].indexOf(document.activeElement)).to.equal(expected);
      });
    }
  });

  describe('pointer', () => {
    it('opens and closes by its button, and says so', async () => {
      const menu = await page(menuOf());
      const heard = listen(menu, 'menu-toggle');
      const button = part(menu, 'button');
      const state = () => [
        isShowing(menu),
        menu.hasAttribute('open'),
        button.ariaExpanded,
        focused(),
      ];
      await expectAccessible(menu);
      await realClick(button);
      expect(state()).to.deep.equal([true, true, 'true', 'Edit']);
      await expectAccessible(menu);
      await realClick(button);
      expect(state()).to.deep.equal([false, false, 'false', 'Actions']);
      expect(heard).to.deep.equal(['menu-toggle true', 'menu-toggle false']);
    });

    it('closes at a click outside, which still does its work, and when the focus leaves', async () => {
      const menu = await opened(`<div>${menuOf()}<input id="far" style="margin-left: 20em"></div>`);
      await realClick(menu.nextSibling);
      expect([menu.open, focused()]).to.deep.equal([false, 'far']);
      menu.show();
      menu.nextSibling.focus();
      expect([menu.open, focused()]).to.deep.equal([false, 'far']);
    });

    it('stays open at a click on a separator or a disabled item, which does nothing', async () => {
      const menu = await opened(menuOf(`${ITEMS}<a href="#no" aria-disabled="true">No</a>`));
      const heard = [listen(menu, 'menu-select'), listen(menu.lastChild, 'click')];
      for (const each of menu.querySelectorAll('hr, [disabled], [aria-disabled]'))
        await realClick(each);
      await press('Enter', 'Space');
      expect([menu.open, heard.flat(), location.hash]).to.deep.equal([true, [], '']);
      expect(await walk(menu, 'Escape')).to.equal('Actions');
    });

    it('moves the focus with the pointer, and the keys go on from there', async () => {
      const menu = await opened(menuOf());
      await hover(menu.querySelector('a'));
      await becomes(focused, 'Open');
      expect(await walk(menu, 'ArrowDown')).to.equal('Print');
    });

    it('works in a closed shadow root', async () => {
      const root = container().attachShadow({ mode: 'closed' });
      root.innerHTML = menuOf();
      const menu = root.firstChild;
      const heard = listen(menu, 'menu-select');
      await realClick(part(menu, 'button'));
      await realClick(menu.firstElementChild);
      expect([heard, menu.open]).to.deep.equal([['menu-select edit'], false]);
    });
  });

  describe('items', () => {
    it('turns checkbox and radio items before it tells, and stays open for Space', async () => {
      const radios = (...texts) =>
        texts.map((text) => `<button role="menuitemradio">${text}</button>`).join('');
      const menu = await opened(
        menuOf(`<button role="menuitemcheckbox" aria-checked="true">Compact</button>
          <div role="group" aria-label="Sort">${radios('Name', 'Date')}</div>${radios('Up')}<hr>${radios('Grid')}`),
      );
      const seen = [];
      menu.addEventListener('menu-select', () =>
        seen.push(
          [...menu.querySelectorAll('[aria-checked=true]')].map((each) => each.textContent).join(),
        ),
      );
      await expectAccessible(menu);
      await walk(
        menu,
        'Space',
        ...Array(4).fill(['ArrowDown', 'Space']).flat(),
        'Space',
        'Home',
        'Enter',
      );
      expect(seen).to.deep.equal([
        '',
        'Name',
        'Date',
        'Date,Up',
        'Date,Up,Grid',
        'Date,Up,Grid',
        'Compact,Date,Up,Grid',
      ]);
      expect(menu.open).to.equal(false);
    });

    it('submits a form only by an item that is meant to', async () => {
      const form = await page(
        `<form><input>${menuOf('<button>Plain</button><button type="submit" value="item" hidden disabled>Send</button>')}
          <sconce-menu><button slot="trigger">More</button></sconce-menu><button value="save">Save</button></form>`,
      );
      const sent = [];
      form.addEventListener(
        'submit',
        (event) => (event.preventDefault(), sent.push(event.submitter.value)),
      );
      const menu = form.querySelector('sconce-menu');
      const explicit = menu.lastChild;
      explicit.remove();
      menu.insertAdjacentHTML('beforeend', '<span><button>Late</button></span>');
      form.firstChild.focus();
      await press('Enter');
      await walk(menu, 'Enter', 'Enter', 'ArrowUp', 'Enter');
      menu.append(Object.assign(explicit, { hidden: false, disabled: false }));
      await walk(menu, 'ArrowUp', 'Enter');
      expect(sent).to.deep.equal(['save', 'item']);
    });

    it('lets an item submit a form that is inside the menu', async () => {
      const menu = await opened(
        menuOf('<form><input type="hidden" name="a"><button>Sign out</button></form>'),
      );
      const heard = listen(menu, 'submit');
      menu.addEventListener('submit', (event) => event.preventDefault());
      await press('Enter');
      expect(heard).to.deep.equal(['submit']);
    });

    it('opens a popover by popovertarget', async () => {
      const menu = await opened(
        `<div>${menuOf('<button popovertarget="note">Note</button>')}<p popover id="note">Hi</p></div>`,
      );
      await realClick(menu.firstChild);
      expect([menu.open, menu.nextSibling.matches(':popover-open')]).to.deep.equal([false, true]);
    });

    it('gets the focus back from a dialog that an item opens', async () => {
      const menu = await opened(
        `<div>${menuOf()}<dialog><button id="yes">Yes</button></dialog></div>`,
      );
      const dialog = menu.nextSibling;
      menu.firstElementChild.addEventListener('click', () => dialog.showModal());
      for (const choose of [
        () => realClick(menu.firstElementChild),
        () => press('Enter'),
        () => press('Space'),
      ]) {
        menu.show();
        await frames();
        await choose();
        expect(focused()).to.equal('yes');
        dialog.close();
        expect(focused()).to.equal('Actions');
      }
    });

    it('keeps the focus among items that come, go, move and change while it is open', async () => {
      const menu = await opened(menuOf(''));
      menu.innerHTML = buttons('a', 'b', 'c', 'd');
      const [a, b, c, d] = menu.children;
      await becomes(focused, 'a');
      await press('ArrowDown');
      for (const [change, expected] of [
        [() => menu.prepend(b), 'b'],
        [() => b.remove(), 'a'],
        [() => (a.disabled = true), 'c'],
        [() => (c.hidden = true), 'd'],
      ]) {
        change();
        await frames();
        expect([focused(), menu.open]).to.deep.equal([expected, true]);
      }
      expect(b.outerHTML).to.equal('<button>b</button>');
      d.remove();
      await frames();
      expect(await walk(menu, 'ArrowDown', 'Escape')).to.match(/Actions$/);
    });

    it('finds items in wrappers, in their shadow roots, and through a forwarded slot', async () => {
      const outer = await page(
        `<div><p style="display: contents">${buttons('b')}</p><span></span></div>`,
      );
      outer.lastChild.attachShadow({ mode: 'open' }).innerHTML = buttons('c');
      outer.attachShadow({ mode: 'open' }).innerHTML = menuOf(`${buttons('a')}<slot></slot>`);
      const menu = outer.shadowRoot.firstChild;
      const heard = listen(menu, 'menu-select');
      expect(await walk(menu, 'Enter', 'ArrowDown', 'ArrowDown')).to.equal('a b c');
      outer.insertAdjacentHTML('beforeend', buttons('d'));
      outer.firstChild.insertAdjacentHTML('beforeend', buttons('e'));
      expect(await walk(menu, 'ArrowUp', 'End')).to.equal('e d');
      const widths = [menu.firstChild, ...outer.querySelectorAll('button')].map(
        (each) => box(each).width,
      );
      expect(new Set(widths).size).to.equal(1);
      await realClick(outer.lastChild);
      expect(heard).to.deep.equal(['menu-select d']);
    });

    it("keeps its items' look under the page's rules, and lets the page hide and colour them", async () => {
      const items = `${buttons('a')}<a href="#">b</a><div role="group" aria-label="G">${buttons('c')}<a href="#">d</a></div>`;
      const looks = (menu) =>
        [...menu.querySelectorAll('button, a')].map((item) => {
          const { color, backgroundColor, fontSize, textDecorationLine } = getComputedStyle(item);
          return [
            box(item).width,
            box(item).height,
            color,
            backgroundColor,
            fontSize,
            textDecorationLine,
          ];
        });
      const menu = await opened(menuOf(items));
      const plain = looks(menu);
      container().innerHTML = `<style>
        body div :is(button, a) { display: inline-block; margin: 9px; padding: 1em; border: 3px solid; background: blue; color: red; font-size: 30px }
        @layer page { body .gone { display: none !important } } .danger { --sconce-text: rgb(200, 0, 0) }</style>`;
      expect(looks(menu)).to.deep.equal(plain);
      expect(plain[2]).to.deep.equal(plain[1]);
      menu.firstChild.className = 'danger';
      menu.children[1].style.display = 'none';
      expect([looks(menu)[0][2], looks(menu)[1][0]]).to.deep.equal(['rgb(200, 0, 0)', 0]);
    });

    it('warns of a field or a dialog among its items', async () => {
      const warnings = captureWarnings();
      await opened(menuOf('<label><input type="checkbox"> Compact</label>'));
      await page(menuOf('<sconce-dialog></sconce-dialog>'));
      await becomes(() => warnings.length, __DEV__ ? 2 : 0);
      expectWarnings(warnings, '<input>', '<dialog>');
    });
  });

  describe('trigger', () => {
    it('takes a slotted button in place of its own, also one that comes late', async () => {
      const menu = await page(menuOf(ITEMS, 'aria-label="More"'));
      expect(part(menu, 'button').ariaLabel).to.equal('More');
      menu.insertAdjacentHTML('afterbegin', '<button slot="trigger" id="own">⋯</button>');
      const own = menu.firstChild;
      await frames();
      await realClick(own);
      expect([own.ariaHasPopup, own.ariaExpanded, own.ariaLabel, focused()]).to.deep.equal([
        'menu',
        'true',
        'More',
        'Edit',
      ]);
      expect([await walk(menu, 'Escape'), part(menu, 'button').offsetWidth]).to.deep.equal([
        'own',
        0,
      ]);
      menu.disabled = true;
      await becomes(() => own.disabled, true);
      menu.disabled = false;
      await becomes(() => own.disabled, false);
    });

    it('makes a button of a trigger that is none', async () => {
      const menu = await page(menuOf(`<span slot="trigger">Me</span>${ITEMS}`));
      menu.firstChild.focus();
      await press('Space');
      expect(focused()).to.equal('Edit');
      await expectAccessible(menu);
    });

    it('finds the button in a trigger that is defined late', async () => {
      const tag = uniqueTag();
      const menu = await page(menuOf(`<${tag} slot="trigger"></${tag}>${ITEMS}`));
      customElements.define(
        tag,
        class extends HTMLElement {
          connectedCallback() {
            this.attachShadow({ mode: 'open' }).innerHTML = buttons('Inner');
          }
        },
      );
      const { firstChild: trigger } = menu;
      await becomes(
        () => [trigger.role, trigger.shadowRoot.firstChild.ariaHasPopup],
        [null, 'menu'],
      );
      await realClick(trigger);
      expect(await walk(menu, 'End', 'Escape')).to.equal('Delete Inner');
    });

    it('comes back into view when a key opens it', async () => {
      const scroller = await page(
        `<div style="height: 80px; overflow: auto">${menuOf()}<p style="height: 900px"></p></div>`,
      );
      part(scroller.firstChild, 'button').focus();
      scroller.scrollTop = 500;
      await press('Enter');
      await frames(3);
      expect([scroller.scrollTop, await walk(scroller.firstChild, 'ArrowDown')]).to.deep.equal([
        0,
        'Open',
      ]);
    });

    it('is as tall without a label as with one', async () => {
      const row = await page(`<div>${menuOf()}<sconce-menu aria-label="More"></sconce-menu></div>`);
      const [one, other] = [...row.children].map(box);
      expect([other.top, other.height]).to.deep.equal([one.top, one.height]);
    });

    it('closes when it is disabled, and stays closed', async () => {
      const menu = await opened(menuOf());
      menu.disabled = true;
      await becomes(() => [menu.open, isShowing(menu)], [false, false]);
      menu.show();
      await realClick(part(menu, 'button'));
      expect([menu.open, isShowing(menu)]).to.deep.equal([false, false]);
    });
  });

  describe('submenus', () => {
    const nested = (more) =>
      `<div style="text-align: center" ${more}>${menuOf(
        `${buttons('Edit')}<sconce-menu label="Share">${buttons('Mail', 'Link')}</sconce-menu>${buttons('Delete')}`,
      )}<input id="after"></div>`;

    for (const [direction, inward, outward] of [
      ['ltr', 'ArrowRight', 'ArrowLeft'],
      ['rtl', 'ArrowLeft', 'ArrowRight'],
    ]) {
      it(`opens one to the side, and leaves it step by step, in ${direction}`, async () => {
        const menu = await opened(nested(`dir="${direction}"`));
        const inner = menu.children[1];
        expect(
          await walk(
            menu,
            'ArrowDown',
            inward,
            'ArrowUp',
            outward,
            outward,
            'Enter',
            'Escape',
            'ArrowDown',
            's',
            'Space',
          ),
        ).to.equal('Share Mail Link Share Share Mail Share Delete Share Mail');
        await expectAccessible(menu);
        expect(box(part(inner, 'menu')).x > box(inner).x).to.equal(direction === 'ltr');
        expect([await walk(menu, 'Tab'), menu.open, inner.open]).to.deep.equal([
          'after',
          false,
          false,
        ]);
      });
    }

    it('opens one under the pointer, closes it for another item, and closes all for a choice', async () => {
      const menu = await opened(nested());
      const inner = menu.children[1];
      const heard = listen(menu, 'menu-select', 'menu-toggle');
      await hover(inner);
      await becomes(() => [inner.open, focused()], [true, 'Share']);
      await hover(menu.lastChild);
      await becomes(() => [inner.open, focused()], [false, 'Delete']);
      await realClick(inner);
      await realClick(inner.lastChild);
      expect([heard, inner.open, focused()]).to.deep.equal([
        ['menu-toggle false', 'menu-select Link'],
        false,
        'Actions',
      ]);
    });
  });

  describe('surroundings', () => {
    for (const tag of ['dialog', 'sconce-dialog']) {
      it(`takes one Escape in a <${tag}>, and leaves the next`, async () => {
        const dialog = await page(`<${tag} heading="Hello">${menuOf()}</${tag}>`);
        dialog[tag === 'dialog' ? 'showModal' : 'show']();
        const menu = dialog.firstChild;
        await walk(menu, 'Enter', 'Escape');
        await frames();
        expect([menu.open, dialog.open]).to.deep.equal([false, true]);
        await press('Escape');
        await becomes(() => dialog.open, false);
      });
    }

    it('takes the first click outside a dialog that a click dismisses', async () => {
      const dialog = await page(
        `<sconce-dialog heading="Hello" light-dismiss open>${menuOf()}</sconce-dialog>`,
      );
      await walk(dialog.firstChild, 'Enter');
      await sendMouse({ type: 'click', position: [2, 2] });
      await frames();
      expect([dialog.firstChild.open, dialog.open]).to.deep.equal([false, true]);
      await sendMouse({ type: 'click', position: [2, 2] });
      await becomes(() => dialog.open, false);
    });

    it('reaches out of a box that clips, and follows placement and direction', async () => {
      const menu = await opened(
        `<div style="overflow: hidden; margin: 220px; width: 8em">${menuOf()}</div>`,
      );
      const edges = (own, other) => Math.round(box(part(menu, 'menu'))[own] - box(menu)[other]) + 0;
      const { x, y } = box(menu.lastChild);
      expect(document.elementFromPoint(x + 5, y + 5) === menu.lastChild).to.equal(true);
      await becomes(() => [edges('left', 'left'), edges('top', 'bottom')], [0, 4]);
      menu.placement = 'top-end';
      await becomes(
        () => [edges('right', 'right'), edges('bottom', 'top'), focused()],
        [0, -4, 'Edit'],
      );
      menu.dir = 'rtl';
      menu.placement = 'end';
      await becomes(() => edges('right', 'left'), -4);
    });

    it('scrolls a long menu to the item that has the focus', async () => {
      const menu = await page(menuOf(buttons(...Array(200).keys())));
      const isSeen = (item) => box(item).top >= 0 && box(item).bottom <= innerHeight;
      await walk(menu, 'ArrowUp');
      await becomes(() => isSeen(menu.lastChild), true);
      await press('Home');
      expect([isSeen(menu.firstChild), scrollY]).to.deep.equal([true, 0]);
    });

    it('works in a row of a list, and closes when the row scrolls away', async () => {
      const list = await page('<sconce-list style="height: 100px"></sconce-list>');
      list.row = (item) =>
        html`<sconce-menu label="Row"><button value=${item}>Edit</button></sconce-menu>`;
      list.items = [...Array(500).keys()];
      await becomes(() => list.querySelector('sconce-menu') !== null, true);
      const menu = list.querySelector('sconce-menu');
      const heard = listen(menu, 'menu-select');
      await walk(menu, 'ArrowDown', 'End', 'Enter', 'Enter');
      expect([heard, menu.open]).to.deep.equal([['menu-select 0'], true]);
      await frames(3);
      list.scrollTop = 3000;
      await becomes(() => menu.open, false);
    });

    it('stays open through a move, closes when removed, and works when put back', async () => {
      const menu = await opened(menuOf());
      await press('ArrowDown');
      container().append(menu);
      await becomes(() => [isShowing(menu), focused()], [true, 'Open']);
      menu.remove();
      await becomes(() => menu.open, false);
      container().append(menu);
      await frames();
      const heard = listen(menu, 'menu-select');
      expect([await walk(menu, 'Enter', 'Enter'), heard]).to.deep.equal([
        'Edit Actions',
        ['menu-select edit'],
      ]);
    });

    it("hydrates a server's HTML, and follows a bound open", async () => {
      const warnings = captureWarnings();
      const open = signal(false);
      const { root, lost } = await served(
        () => html`
          <sconce-menu label="Actions" .open=${open} @menu-toggle=${(event) => open.set(event.detail)}>
            <button>Edit</button><sconce-menu label="Share"><button>Mail</button></sconce-menu>
          </sconce-menu>`,
      );
      await frames();
      open.set(true);
      await becomes(focused, 'Edit');
      expect(await walk(root.firstElementChild, 'End', 'ArrowRight', 'Enter')).to.equal(
        'Share Mail Actions',
      );
      expect([open.get(), lost(), warnings]).to.deep.equal([false, [], []]);
    });
  });
});
