import { expect } from 'chai';
import { settled } from 'sconce';
import 'sconce/elements/dialog';
import { afterTest, container } from '../../test/support/dom.js';
import { becomes, expectAccessible, frames, page, part, press } from '../../test/support/using.js';

const long = '<p>A line of the terms.</p>'.repeat(100);

async function opened(dialog) {
  dialog.show();
  await Promise.all(
    part(dialog, 'dialog')
      .getAnimations()
      .map(({ finished }) => finished),
  );
  return dialog;
}

const dialogWith = async (content) =>
  opened(await page(`<sconce-dialog heading="Terms">${content}</sconce-dialog>`));

function isInView(element) {
  const { top, bottom } = element.getBoundingClientRect();
  return top >= 0 && bottom <= innerHeight;
}

describe('the page behind a <sconce-dialog>', () => {
  const root = document.documentElement;
  const overflows = () => [root, document.body].map((each) => getComputedStyle(each).overflowY);
  const isLocked = () => overflows().includes('hidden');

  async function longPage(style) {
    const content = await page(`<div><style>${style}</style>
      <header style="position: sticky; top: 0">Top</header>
      <footer style="position: fixed; inset: auto 0 0">End</footer>
      <main style="height: 4000px"><button>Open</button></main>
      <sconce-dialog heading="One">Text</sconce-dialog><sconce-dialog heading="Two">Text</sconce-dialog>
    </div>`);
    afterTest(() => scrollTo(0, 0));
    // WebKit styles the window's scroll bar only as it makes one.
    root.style.overflow = 'hidden';
    await frames(1);
    root.removeAttribute('style');
    content.querySelector('button').focus();
    scrollTo(0, 500);
    await frames();
    return content;
  }

  for (const style of [
    '',
    'html { direction: rtl }',
    'html { overflow-y: scroll !important }',
    'html { scrollbar-gutter: stable both-edges }',
    'html, body { height: 100% } body { overflow-x: hidden }',
    'body { overflow-y: scroll; max-width: 20em; margin: auto }',
    '::-webkit-scrollbar { width: 23px }',
  ]) {
    it(`stays still, and where it is, with the style "${style}"`, async () => {
      const content = await longPage(style);
      const scene = () => [
        scrollY,
        root.getAttribute('style'),
        document.body.getAttribute('style'),
        ...['header', 'main'].map((tag) =>
          content.querySelector(tag).getBoundingClientRect().toJSON(),
        ),
      ];
      const before = [scene(), overflows()];
      expect(scrollY).to.equal(500);
      const dialog = await opened(content.querySelector('sconce-dialog'));
      await press('PageDown', 'ArrowDown', 'End');
      await frames(5);
      expect([scene(), isLocked()]).to.deep.equal([before[0], true]);
      dialog.close();
      await frames();
      expect([scene(), overflows()]).to.deep.equal(before);
    });
  }

  it('is not scrolled by keys where the body is a scroller of its own', async () => {
    const content = await longPage(
      'html { overflow: hidden; height: 100% } body { overflow: auto; height: 90% }',
    );
    await opened(content.querySelector('sconce-dialog'));
    const before = document.body.scrollTop;
    await press('PageDown', 'ArrowDown', 'End');
    await frames(10);
    expect(document.body.scrollTop).to.equal(before);
  });

  it('is let go by the last dialog, whether that closes or is removed, but not by a move', async () => {
    const [one, two] = (await longPage('')).querySelectorAll('sconce-dialog');
    const locks = [];
    for (const step of [
      () => [one.show(), two.show()],
      () => one.close(),
      () => container().append(two),
      () => two.parentNode.replaceChildren(),
      () => container().append(two),
      () => two.close(),
    ]) {
      step();
      await settled();
      locks.push(isLocked());
    }
    expect(locks).to.deep.equal([true, true, true, false, true, false]);
  });
});

describe('a long <sconce-dialog>', () => {
  for (const [kind, content] of Object.entries({
    'only text': long,
    'a link at its end': `${long}<a href="#more">More</a>`,
    'an autofocus action': `${long}<button slot="actions" autofocus>Agree</button>`,
    'an autofocus button at its end': `${long}<button autofocus>Agree</button>`,
  })) {
    it(`opens at its top each time, and scrolls by keys, with ${kind}`, async () => {
      const dialog = await dialogWith(content);
      const body = part(dialog, 'body');
      const wanted = dialog.querySelector('[autofocus]') ?? body;
      expect([body.scrollTop, wanted.getRootNode().activeElement === wanted]).to.deep.equal([
        0,
        true,
      ]);
      await press('End');
      await becomes(() => body.scrollHeight - body.clientHeight - body.scrollTop < 2, true);
      expect(
        ['heading', 'close', 'actions'].map((name) => isInView(part(dialog, name))),
      ).to.deep.equal([true, true, true]);
      expect(part(dialog, 'dialog').scrollHeight).to.equal(part(dialog, 'dialog').clientHeight);
      dialog.close();
      await settled();
      await opened(dialog);
      await frames();
      expect(body.scrollTop).to.equal(0);
    });
  }

  it('gives the focus to a first control that is in view', async () => {
    const dialog = await dialogWith(`<input aria-label="Name">${long}`);
    expect(document.activeElement.localName).to.equal('input');
    await expectAccessible(dialog);
  });

  it('gives the focus to an autofocus element that is slotted through another element', async () => {
    const outer = await page(
      '<div><button>One</button><input autofocus hidden><select autofocus></select></div>',
    );
    outer.attachShadow({ mode: 'open' }).innerHTML =
      `<sconce-dialog heading="A"><slot></slot>${long}</sconce-dialog>`;
    await opened(outer.shadowRoot.firstChild);
    expect(document.activeElement.localName).to.equal('select');
  });

  it('shows a text field that asks for the focus', async () => {
    const dialog = await dialogWith(`${long}<input aria-label="Name" autofocus>`);
    expect([document.activeElement === dialog.lastChild, isInView(dialog.lastChild)]).to.deep.equal(
      [true, true],
    );
  });

  it('has a tab stop for its body only while that scrolls', async () => {
    const dialog = await dialogWith('Short');
    const body = part(dialog, 'body');
    expect([body.getAttribute('tabindex'), body.offsetHeight < 40]).to.deep.equal([null, true]);
    dialog.innerHTML = long;
    await becomes(() => body.getAttribute('tabindex'), '0');
    dialog.innerHTML = 'Short';
    await becomes(() => body.getAttribute('tabindex'), null);
  });

  it('keeps its actions clear of its body, whatever margins the page gives them', async () => {
    const dialog = await dialogWith(
      `${long}<button slot="actions" style="margin: 0">Agree</button>`,
    );
    const { bottom } = part(dialog, 'body').getBoundingClientRect();
    expect(dialog.lastChild.getBoundingClientRect().top - bottom).to.be.above(4);
  });

  it('keeps some of its body, and scrolls as a whole, when the rest leaves no room', async () => {
    const dialog = await dialogWith(`${long}<div slot="actions" style="height: 100vh"></div>`);
    const { scrollHeight, clientHeight } = part(dialog, 'dialog');
    expect([part(dialog, 'body').offsetHeight, scrollHeight > clientHeight]).to.deep.equal([
      64,
      true,
    ]);
  });
});
