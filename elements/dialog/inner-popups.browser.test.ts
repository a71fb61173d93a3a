import { expect } from 'chai';
import { sendMouse } from '@web/test-runner-commands';
import 'sconce/elements/combobox';
import 'sconce/elements/dialog';
import 'sconce/elements/field';
import 'sconce/elements/menu';
import 'sconce/elements/tooltip';
import { nextTask, realClick } from '../../test/support/controls.js';
import { becomes, frames, listen, page, part, press, type } from '../../test/support/using.js';

/** Holds a popover, of the kind that its attributes say, in its shadow root. */
customElements.define(
  'shadow-popover',
  class extends HTMLElement {
    connectedCallback() {
      this.attachShadow({ mode: 'open' }).innerHTML =
        `<div ${this.getAttribute('kind')}>Popup</div>`;
    }
  },
);

const popoverIn = (dialog) =>
  dialog.querySelector('[popover]') ?? dialog.querySelector('shadow-popover').shadowRoot.firstChild;

/** Opens it by a key, since a browser closes at one Escape all that a script alone has opened. */
async function opened(tag, content) {
  const opener = await page(
    `<button>Open</button><${tag} heading="A" light-dismiss>${content}</${tag}>`,
  );
  const dialog = opener.nextElementSibling;
  opener.onclick = () => (tag === 'dialog' ? dialog.showModal() : dialog.show());
  opener.focus();
  await press('Enter');
  await Promise.all(
    (dialog.shadowRoot ?? document).getAnimations().map(({ finished }) => finished),
  );
  return dialog;
}

async function showPopover(dialog) {
  dialog.querySelector('button').onclick = () => popoverIn(dialog).showPopover();
  await press('Enter');
}

async function clickOutside() {
  await sendMouse({ type: 'click', position: [3, 3] });
  await nextTask();
  await frames();
}

const button = '<button autofocus>More</button>';

const menu = '<sconce-menu label="More"><button>Copy</button></sconce-menu>';
const tooltip =
  '<button autofocus>One</button><button id="tipped">Two</button><sconce-tooltip for="tipped">Tip</sconce-tooltip>';

async function showTooltip(dialog) {
  await press('Tab');
  await becomes(() => part(dialog.lastChild, 'tip').matches(':popover-open'), true);
}

describe('Escape in a <sconce-dialog>', () => {
  const cases = {
    'a search input with text': ['<input type="search" autofocus>', () => type('abc'), true],
    'a search field with text': [
      '<sconce-field type="search" label="A" autofocus></sconce-field>',
      () => type('abc'),
      true,
    ],
    'a read-only search input': [
      '<input type="search" value="abc" readonly autofocus>',
      () => {},
      false,
    ],
    'a text input': ['<input autofocus>', () => type('abc'), false],
    'a closed select': ['<select autofocus><option>a</option></select>', () => {}, false],
    'a date input': ['<input type="date" autofocus>', () => {}, false],
    'a manual popover': [
      `${button}<shadow-popover kind="popover=manual"></shadow-popover>`,
      showPopover,
      false,
    ],
  };
  for (const [kind, [content, prepare, staysOpen]] of Object.entries(cases)) {
    it(`does what it does in a native dialog, with ${kind}`, async () => {
      const results = [];
      for (const tag of ['dialog', 'sconce-dialog']) {
        const dialog = await opened(tag, content);
        await prepare(dialog);
        await press('Escape');
        await frames(3);
        results.push([dialog.open, dialog.firstChild.value]);
        dialog.close();
        await frames(1);
      }
      expect(results[1]).to.deep.equal(results[0]);
      expect(results[1][0]).to.equal(staysOpen);
    });
  }

  // WebKit's own dialog closes along with the popover.
  for (const popover of [
    '<div popover>Popup</div>',
    '<shadow-popover kind="popover"></shadow-popover>',
  ]) {
    it(`first closes ${popover}, and then the dialog`, async () => {
      const dialog = await opened('sconce-dialog', button + popover);
      await showPopover(dialog);
      await press('Escape');
      await frames(3);
      expect([popoverIn(dialog).matches(':popover-open'), dialog.open]).to.deep.equal([
        false,
        true,
      ]);
      await press('Escape');
      expect(dialog.open).to.equal(false);
    });
  }

  for (const [kind, content, prepare] of [
    ['a menu', menu, () => press('Enter')],
    ['a tooltip', tooltip, showTooltip],
  ]) {
    it(`first closes ${kind}, and then the dialog`, async () => {
      const dialog = await opened('sconce-dialog', content);
      await prepare(dialog);
      await press('Escape');
      await frames();
      expect(dialog.open).to.equal(true);
      await press('Escape');
      await becomes(() => dialog.open, false);
    });
  }

  it('closes it once the search input is empty', async () => {
    const dialog = await opened('sconce-dialog', '<input type="search" value="abc" autofocus>');
    const heard = listen(dialog, 'cancel');
    await press('Escape', 'Escape');
    expect([dialog.open, heard]).to.deep.equal([false, ['cancel']]);
  });

  it('is left to an input method', async () => {
    const dialog = await opened('sconce-dialog', '<input autofocus>');
    for (const sign of [{ isComposing: true }, { keyCode: 229 }]) {
      dialog.firstChild.dispatchEvent(
        new KeyboardEvent('keydown', { key: 'Escape', bubbles: true, ...sign }),
      );
    }
    expect(dialog.open).to.equal(true);
  });

  it('closes only the upper of two that were opened together, from a select', async () => {
    const lower = await page(
      '<sconce-dialog heading="A" open></sconce-dialog><sconce-dialog heading="B" open><select autofocus></select></sconce-dialog>',
    );
    await press('Escape');
    await becomes(
      () => [lower.open, part(lower, 'dialog').matches(':modal'), lower.nextSibling.open],
      [true, true, false],
    );
  });

  it('leaves the focus in a select for as long as the closing is cancelled', async () => {
    const dialog = await opened('sconce-dialog', `${button}<select></select>`);
    dialog.addEventListener('cancel', (event) => event.preventDefault());
    dialog.lastChild.focus();
    for (let count = 0; count < 3; count++) {
      await press('Escape');
      await frames();
      await becomes(
        () => [part(dialog, 'dialog').open, document.activeElement.localName],
        [true, 'select'],
      );
    }
  });
});

describe('a click outside a <sconce-dialog light-dismiss>', () => {
  const popups = {
    'a popover': [`${button}<div popover>Popup</div>`, showPopover],
    'a popover in a shadow root': [
      `${button}<shadow-popover kind="popover"></shadow-popover>`,
      showPopover,
    ],
    'a popover that a script closes': [
      `${button}<div popover="manual">Popup</div>`,
      async (dialog) => {
        await showPopover(dialog);
        document.addEventListener('click', () => popoverIn(dialog).hidePopover(), { once: true });
      },
    ],
    'a menu': [menu, () => press('Enter')],
    'a combobox': [
      '<sconce-combobox label="City" autofocus><option>Lima</option></sconce-combobox>',
      () => press('ArrowDown'),
    ],
    // Without `:open`, as in WebKit, the list takes the press for itself, and a test cannot drive it.
    ...(CSS.supports('selector(:open)') && {
      'a select': [
        '<select><option>a</option><option>b</option></select>',
        async ({ firstChild: select }) => {
          await realClick(select);
          await becomes(() => select.matches(':open'), true);
          await frames();
        },
      ],
    }),
  };
  for (const [kind, [content, prepare]] of Object.entries(popups)) {
    it(`first closes ${kind}, and then the dialog`, async () => {
      const dialog = await opened('sconce-dialog', content);
      await prepare(dialog);
      await clickOutside();
      expect(dialog.open).to.equal(true);
      await clickOutside();
      expect(dialog.open).to.equal(false);
    });
  }

  it('closes the dialog at once with a <sconce-tooltip>', async () => {
    const dialog = await opened('sconce-dialog', tooltip);
    await showTooltip(dialog);
    await clickOutside();
    expect(dialog.open).to.equal(false);
  });

  for (const kind of ['popover role=tooltip', 'popover=manual']) {
    it(`closes the dialog at once with a ${kind}`, async () => {
      const dialog = await opened(
        'sconce-dialog',
        `${button}<shadow-popover kind="${kind}"></shadow-popover>`,
      );
      await showPopover(dialog);
      await clickOutside();
      expect(dialog.open).to.equal(false);
    });
  }
});
