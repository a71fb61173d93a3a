// Every element's popup is placed by one module, so each case is tried on each of them.
import { expect } from 'chai';
import 'sconce/elements/combobox';
import 'sconce/elements/menu';
import 'sconce/elements/tooltip';
import { afterTest } from '../test/support/dom.js';
import { becomes, frames, page, part, press } from '../test/support/using.js';

const WORD = 'Llanfairpwllgwyngyll';

const KINDS = {
  combobox: {
    markup: `<sconce-combobox aria-label="Town"><option>${WORD}</option><option>Ely</option></sconce-combobox>`,
    anchorOf: (host) => part(host, 'control'),
    open: (host) => (host.focus(), press('ArrowDown')),
  },
  menu: {
    markup: `<sconce-menu label="Go"><button>${WORD}</button><button>Ely</button></sconce-menu>`,
    anchorOf: (host) => part(host, 'button'),
    open: (host) => host.show(),
  },
  tooltip: {
    markup: `<button>Go</button><sconce-tooltip placement="bottom-start">${WORD}</sconce-tooltip>`,
    anchorOf: (host) => host.previousSibling,
    open: (host) => (host.open = true),
  },
};

/** A box in the window's pixels. WebKit gives it in the element's own, so a hit test checks the result. */
function boxOnScreen(element) {
  const { left, top, right, bottom } = element.getBoundingClientRect();
  let zoom = 1;
  if (element.currentCSSZoom === undefined) {
    for (let node = element; node; node = node.parentElement ?? node.parentNode.host) {
      zoom *= getComputedStyle(node).zoom;
    }
  }
  const box = { left: left * zoom, top: top * zoom, right: right * zoom, bottom: bottom * zoom };
  const hit = element
    .getRootNode()
    .elementsFromPoint((box.left + box.right) / 2, (box.top + box.bottom) / 2);
  expect(hit.includes(element), 'it is where its box says').to.equal(true);
  return box;
}

for (const [name, { markup, anchorOf, open }] of Object.entries(KINDS)) {
  async function opened(around) {
    const outer = await page(around(markup));
    const host = outer.querySelector(`sconce-${name}`);
    await open(host);
    await frames(3);
    const popup = host.shadowRoot.querySelector('[popover]');
    return { outer, popup, anchor: anchorOf(host) };
  }

  function expectBeside({ popup, anchor }, { side = 'below', edge = 'left', zoom = 1 } = {}) {
    const [box, target] = [popup, anchor].map(boxOnScreen);
    const gap = side === 'below' ? box.top - target.bottom : target.top - box.bottom;
    expect(gap).to.be.within(3 * zoom, 5 * zoom);
    expect(box[edge]).to.be.closeTo(target[edge], 1);
  }

  const at = (style) => (inner) =>
    `<div style="position:fixed;top:40px;left:60px;width:120px;${style}">${inner}</div>`;

  describe(`the popup of a ${name}`, () => {
    for (const zoom of [0.5, 1, 1.5]) {
      it(`is under its anchor inside a box with a zoom of ${zoom}`, async () => {
        expectBeside(await opened(at(`zoom:${zoom}`)), { zoom });
      });
    }

    it('is under its anchor when the whole page is zoomed too', async () => {
      document.documentElement.style.zoom = 1.25;
      afterTest(() => (document.documentElement.style.zoom = ''));
      expectBeside(await opened(at('zoom:1.2')), { zoom: 1.5 });
    });

    it('is under its anchor in a box that is transformed, contained and clipped', async () => {
      expectBeside(await opened(at('transform:translate(30px, 20px) scale(1.2);contain:paint')));
    });

    it('is aligned with the right edge in right-to-left text', async () => {
      expectBeside(await opened(at('left:300px;direction:rtl')), { edge: 'right' });
    });

    for (const zoom of [1, 2]) {
      it(`is above its anchor at the bottom of the window, with a zoom of ${zoom}`, async () => {
        expectBeside(await opened(at(`top:auto;bottom:5px;zoom:${zoom}`)), { side: 'above', zoom });
      });
    }

    it('keeps a word whole beside a narrow anchor, and stays in the window', async () => {
      const { popup, outer } = await opened(at('left:auto;right:0;width:70px'));
      const texts = [popup, outer].flatMap((root) => {
        const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
        const found = [];
        while (walker.nextNode()) found.push(walker.currentNode);
        return found;
      });
      const range = new Range();
      range.selectNode(texts.find(({ data }) => data.trim() === WORD));
      expect(range.getClientRects()).to.have.length(1);
      expect(boxOnScreen(popup).right).to.be.at.most(document.documentElement.clientWidth);
      expect(range.getBoundingClientRect().right).to.be.below(boxOnScreen(popup).right);
    });

    it('follows its anchor through a scroll, and closes when that is out of sight', async () => {
      const shown = await opened((inner) =>
        at('height:150px;overflow:auto')(`<div style="margin:60px 0 600px">${inner}</div>`),
      );
      shown.outer.scrollTop = 40;
      await frames(3);
      expectBeside(shown);
      shown.outer.scrollTop = 300;
      await becomes(() => shown.popup.matches(':popover-open'), false);
    });

    it('comes to rest beside an anchor at any fraction of a pixel', async () => {
      const { outer, popup } = await opened(at('position:absolute'));
      for (const fraction of [0.1, 0.3, 0.4, 0.6, 0.8]) {
        outer.style.padding = `${fraction}rem`;
        await frames(3);
        const tops = new Set();
        for (let count = 0; count < 4; count++) {
          tops.add(popup.getBoundingClientRect().top);
          await frames(1);
        }
        expect(tops.size).to.equal(1);
      }
    });

    it('closes when its anchor is hidden', async () => {
      const { outer, popup } = await opened(at(''));
      outer.hidden = true;
      await becomes(() => popup.matches(':popover-open'), false);
    });
  });
}
