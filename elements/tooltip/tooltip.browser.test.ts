import { resetMouse, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import { html, signal } from 'sconce';
import 'sconce/elements/dialog';
import 'sconce/elements/menu';
import 'sconce/elements/tooltip';
import { captureWarnings, container, expectWarnings } from '../../test/support/dom.js';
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

const tipOf = (more = '') => `<sconce-tooltip delay="0" ${more}>Saves the draft</sconce-tooltip>`;
const box = (element) => element.getBoundingClientRect();
const isShowing = (tip) => part(tip, 'tip').offsetWidth > 0;
const middle = (element) => {
  const { x, y, width, height } = box(element);
  return [x + width / 2, y + height / 2].map(Math.round);
};
const hover = (element) => sendMouse({ type: 'move', position: middle(element) });
const click = (element) => sendMouse({ type: 'click', position: middle(element) });

/** A field to tab from, an anchor and its tooltip, and a field to tab to. */
async function setUp(markup = '<button>Save</button>', more = '') {
  const root = await page(
    `<div style="margin: 150px 20px"><input aria-label="Before">${markup}${tipOf(more)}<input aria-label="After"></div>`,
  );
  const [before, anchor, tip] = root.children;
  const tabIn = () => (before.focus(), press('Tab'));
  return { root, before, anchor, tip, tabIn };
}

/** Resolves when the tooltips in the page have stopped waiting for their anchors. */
async function afterTheWaits() {
  const { anchor, tip } = await setUp();
  tip.delay = 600;
  anchor.dispatchEvent(new PointerEvent('pointerenter'));
  await becomes(() => tip.open, true);
}

describe('<sconce-tooltip>', () => {
  beforeEach(() => sendMouse({ type: 'move', position: [1, 1] }));
  after(() => resetMouse());

  it('shows on hover after its delay, and goes when the pointer leaves', async () => {
    const { anchor, tip, before } = await setUp();
    const heard = listen(tip, 'tooltip-toggle');
    tip.delay = 60_000;
    await hover(anchor);
    await frames(3);
    expect(isShowing(tip)).to.equal(false);
    await hover(before);
    tip.delay = 20;
    await hover(anchor);
    await becomes(() => isShowing(tip), true);
    await expectAccessible(tip.parentNode);
    await hover(before);
    await becomes(
      () => [isShowing(tip), heard],
      [false, ['tooltip-toggle true', 'tooltip-toggle false']],
    );
  });

  it('shows at once on keyboard focus, and goes on blur and on a press by key', async () => {
    const { tip, tabIn } = await setUp();
    tip.delay = 60_000;
    for (const key of ['Tab', 'Enter']) {
      await tabIn();
      expect(isShowing(tip)).to.equal(true);
      await press(key);
      expect(isShowing(tip)).to.equal(false);
    }
  });

  it('can be reached by the pointer with no gap, and stays at a press in it', async () => {
    const { anchor, tip, tabIn } = await setUp();
    await tabIn();
    await frames();
    const [x] = middle(anchor);
    expect(document.elementFromPoint(x, box(anchor).top - 2) === tip).to.equal(true);
    await hover(anchor);
    await click(part(tip, 'tip'));
    await frames(20);
    expect(isShowing(tip)).to.equal(true);
    await sendMouse({ type: 'move', position: [1, 1] });
    await becomes(() => isShowing(tip), false);
  });

  it('stays for the focus when the pointer leaves', async () => {
    const { anchor, before, tip, tabIn } = await setUp();
    await tabIn();
    await hover(anchor);
    await hover(before);
    await frames(20);
    expect(isShowing(tip)).to.equal(true);
  });

  for (const markup of ['<button>Save</button>', '<input aria-label="Name">']) {
    it(`goes at a click on ${markup}, and the focus does not bring it back`, async () => {
      const { anchor, tip } = await setUp(markup);
      await hover(anchor);
      await becomes(() => isShowing(tip), true);
      await click(anchor);
      await frames(3);
      expect(isShowing(tip)).to.equal(false);
    });
  }

  it('shows for a disabled button', async () => {
    const { anchor, tip, before } = await setUp('<button disabled>Save</button>');
    await hover(anchor);
    await becomes(() => isShowing(tip), true);
    await hover(before);
    await becomes(() => isShowing(tip), false);
  });

  for (const tag of ['dialog', 'sconce-dialog']) {
    it(`takes one Escape in a <${tag}>, wherever the focus is, and leaves the next`, async () => {
      const dialog = await page(
        `<${tag} heading="Hello"><input autofocus><button>Save</button>${tipOf()}</${tag}>`,
      );
      dialog[tag === 'dialog' ? 'showModal' : 'show']();
      await frames(12);
      await hover(dialog.children[1]);
      await becomes(() => isShowing(dialog.lastChild), true);
      await press('Escape');
      await frames();
      expect([isShowing(dialog.lastChild), dialog.open]).to.deep.equal([false, true]);
      await press('Escape');
      await becomes(() => dialog.open, false);
    });
  }

  it('shows one at a time, and the next without a delay', async () => {
    const [one, other] = [await setUp(), await setUp()];
    other.tip.delay = 60_000;
    await one.tabIn();
    await hover(other.anchor);
    await becomes(() => [one.tip, other.tip].map(isShowing), [false, true]);
  });

  it('goes when its anchor is removed, hidden or scrolled away', async () => {
    for (const lose of [
      (anchor) => anchor.remove(),
      (anchor) => (anchor.hidden = true),
      (anchor) => (anchor.parentNode.scrollTop = 300),
    ]) {
      const scroller = await page(
        `<div style="height: 60px; overflow: auto"><button id="b">Save</button>${tipOf('for="b" open')}<p style="height: 500px"></p></div>`,
      );
      const [anchor, tip] = scroller.children;
      await frames(3);
      expect(isShowing(tip)).to.equal(true);
      lose(anchor);
      await becomes(() => [isShowing(tip), tip.open], [false, false]);
      scroller.remove();
    }
  });

  it("makes way for its anchor's menu, and does not come back as that closes", async () => {
    const { anchor, tip, tabIn } = await setUp(
      '<sconce-menu label="More"><button>Edit</button></sconce-menu>',
    );
    await tabIn();
    expect(isShowing(tip)).to.equal(true);
    await press('ArrowDown');
    await hover(anchor.firstChild);
    await frames(3);
    expect(isShowing(tip)).to.equal(false);
    await press('Escape');
    expect([anchor.open, isShowing(tip)]).to.deep.equal([false, false]);
  });

  it("makes way for its anchor's popover, but not for an open disclosure", async () => {
    const { root, tip, tabIn } = await setUp(
      '<button popovertarget="note" aria-expanded="true">Note</button>',
    );
    root.insertAdjacentHTML('beforeend', '<p popover id="note">Hi</p>');
    await tabIn();
    await frames(3);
    expect(isShowing(tip)).to.equal(true);
    root.lastChild.showPopover();
    await becomes(() => isShowing(tip), false);
  });

  it("shows beside a menu's slotted trigger", async () => {
    const menu = await page(
      `<sconce-menu><button slot="trigger">More</button>${tipOf()}<button>Edit</button></sconce-menu>`,
    );
    await hover(menu.firstChild);
    await becomes(() => isShowing(menu.children[1]), true);
  });

  it("adds itself to its anchor's description, keeps the author's ids, and cleans up", async () => {
    const { root, anchor, tip } = await setUp('<button aria-describedby="hint">Save</button>');
    const ids = () => anchor.getAttribute('aria-describedby');
    expect(ids()).to.equal(`hint ${tip.id}`);
    for (const [change, expected] of [
      [() => anchor.setAttribute('aria-describedby', 'error'), `error ${tip.id}`],
      [() => (tip.id = 'mine'), 'error mine'],
      [() => (tip.disabled = true), 'error'],
      [() => anchor.removeAttribute('aria-describedby'), null],
      [() => (tip.disabled = false), 'mine'],
      [() => tip.remove(), null],
      [() => anchor.after(tip), 'mine'],
      [() => root.append(tip), null],
    ]) {
      change();
      await becomes(ids, expected);
    }
  });

  it('gives a copy an id of its own', async () => {
    const { root, tip } = await setUp();
    const [, anchor, copy] = container().appendChild(root.cloneNode(true)).children;
    await frames();
    expect([copy.id === tip.id, anchor.getAttribute('aria-describedby')]).to.deep.equal([
      false,
      copy.id,
    ]);
  });

  it('finds an anchor that comes late, is replaced, or is in the tree that it moves to', async () => {
    const tip = await page(tipOf('for="late"'));
    const shadow = container().attachShadow({ mode: 'open' });
    const home = container();
    for (const parent of [home, home, shadow]) {
      parent.innerHTML = '<button id="late" style="margin: 80px">Save</button>';
      if (parent === shadow) shadow.append(tip);
      await becomes(() => parent.firstChild.getAttribute('aria-describedby'), tip.id);
      await hover(parent.firstChild);
      await becomes(() => isShowing(tip), true);
      await sendMouse({ type: 'move', position: [1, 1] });
    }
  });

  it('takes no room in a flex or a grid layout, closed or open', async () => {
    for (const layout of ['display: flex', 'display: grid']) {
      const { root, tip } = await setUp();
      root.style.cssText += `; ${layout}; gap: 20px`;
      const places = [middle(root.lastChild)];
      tip.open = true;
      await becomes(() => isShowing(tip), true);
      places.push(middle(root.lastChild));
      tip.remove();
      expect(places).to.deep.equal(Array(2).fill(middle(root.lastChild)));
      root.remove();
    }
  });

  it('is above by default, and mirrors start and end right to left', async () => {
    const { root, anchor, tip } = await setUp(undefined, 'open');
    const side = () =>
      middle(part(tip, 'tip')).map(
        (at, axis) => Math.sign(Math.trunc((at - middle(anchor)[axis]) / 5)) + 0,
      );
    await becomes(side, [0, -1]);
    for (const [direction, placement, expected] of [
      ['ltr', 'bottom', [0, 1]],
      ['ltr', 'start', [-1, 0]],
      ['rtl', 'end', [-1, 0]],
      ['rtl', 'start', [1, 0]],
    ]) {
      root.dir = direction;
      tip.placement = placement;
      await becomes(side, expected);
    }
  });

  it('does not show while it is disabled or empty', async () => {
    const { tip, tabIn } = await setUp(undefined, 'disabled');
    await tabIn();
    expect([isShowing(tip), tip.open]).to.deep.equal([false, false]);
    Object.assign(tip, { disabled: false, textContent: ' ' });
    await tabIn();
    expect([isShowing(tip), tip.open]).to.deep.equal([false, false]);
  });

  it('warns of an anchor that is missing or cannot take the focus, and of no other', async () => {
    const warnings = captureWarnings();
    await page(
      `<div>${tipOf('for="none"')}<span>Text</span>${tipOf()}<button disabled>Save</button>${tipOf()}<sconce-menu></sconce-menu>${tipOf()}</div>`,
    );
    await afterTheWaits();
    expectWarnings(warnings, 'the id "none"', '<span> cannot take the focus');
  });

  it("hydrates a server's HTML, beside a bound description", async () => {
    const warnings = captureWarnings();
    const hint = signal('one');
    const { root, lost } = await served(
      () =>
        html`<button aria-describedby=${hint}>Save</button><sconce-tooltip id="tip" delay="0">Saves</sconce-tooltip>`,
    );
    const [anchor, tip] = root.children;
    await becomes(() => anchor.getAttribute('aria-describedby'), 'one tip');
    hint.set('two');
    await becomes(() => anchor.getAttribute('aria-describedby'), 'two tip');
    await hover(anchor);
    await becomes(() => [isShowing(tip), lost(), warnings], [true, [], []]);
  });
});
