import { expect } from 'chai';
import { html } from 'sconce';
import { cases, view } from '../../../test/fixtures/restored-app.js';
import '../../../test/fixtures/restored-elements.js';
import { until } from '../../../test/support/async.js';
import { enter, nextTask, realClick, showElement } from '../../../test/support/controls.js';
import { afterTest, container } from '../../../test/support/dom.js';
import { renderToString } from '../../../test/support/serving.js';
import { becomes } from '../../../test/support/using.js';

const APP = new URL('../../../test/fixtures/restored-app.ts', import.meta.url);
const ELEMENTS = new URL('restored-elements.ts', APP);
const isChromium = /Chrome/.test(navigator.userAgent);
const isFirefox = /Firefox/.test(navigator.userAgent);

const EDITED = Object.fromEntries(Object.entries(cases).map(([name, [, last]]) => [name, last]));
const ENTRIES =
  'text=typed&lazy=typed&property=7&area=typed&number=7&range=7&date=2021-02-03&boxes=b&boxes=c' +
  '&radio=b&select=b&multiple=b&multiple=c&combobox=b&field=typed&switch=on';

function pageUrl(markup) {
  const url = URL.createObjectURL(new Blob([`<!doctype html>${markup}`], { type: 'text/html' }));
  afterTest(() => URL.revokeObjectURL(url));
  return url;
}

/** A frame whose page holds `markup`, and runs `early` in a module and `late` after `load`. */
async function visit({ markup = '', early = '', late = '' }) {
  const frame = container().appendChild(document.createElement('iframe'));
  const load = async (go) => {
    await new Promise((resolve) => ((frame.onload = resolve), go()));
    await nextTask();
    await frame.contentWindow.finish?.();
  };
  const url = pageUrl(`<body>${markup}<script type="module">
    import * as app from '${APP}';
    const { hydrate, mount, view } = (window.app = app);
    ${early};
    window.finish = async () => { ${late} };
  </script>`);
  await load(() => (frame.src = url));
  const page = () => frame.contentWindow;
  const find = (name, value) =>
    page().document.querySelector(`#${name}, [name=${name}]${value ? `[value=${value}]` : ''}`);
  const inner = (name) => find(name).shadowRoot.querySelector('input');
  const values = () =>
    Object.fromEntries(
      Object.entries(page().app.signals).map(([name, each]) => [name, each.get()]),
    );

  return {
    page,
    find,
    async edit() {
      for (const name of ['text', 'loose', 'lazy', 'area', 'property', 'number', 'range']) {
        enter(find(name), EDITED[name]);
      }
      find('lazy').dispatchEvent(new Event('keyup'));
      enter(find('date'), '2021-02-03');
      enter(find('select'), 'b');
      enter(find('multiple'), 'b');
      find('multiple').options[2].selected = true;
      find('multiple').dispatchEvent(new Event('change'));
      [find('box'), find('looseBox'), find('radio', 'b'), inner('switch')].forEach((each) =>
        each.click(),
      );
      ['a', 'b', 'c'].forEach((value) => find('boxes', value).click());
      enter(inner('field'), 'typed');
      find('combobox').value = 'b';
      find('combobox').notifyChange();
      await becomes(values, EDITED);
    },
    async leaveAndReturn(how = 'back') {
      const before = page().app;
      if (how === 'reload') {
        await load(() => page().location.reload());
      } else {
        await load(() => page().location.assign(pageUrl('Away')));
        await load(() => page().history.back());
      }
      expect(page().app, 'the page was loaded afresh').not.to.equal(before);
    },
    async expectRestored() {
      // The signals first, since making the form's data would itself make bind() look.
      await becomes(values, EDITED);
      await becomes(
        () => [
          String(new URLSearchParams(new FormData(page().document.forms[0]))),
          find('loose').value,
          page().document.querySelector('text-echo').shadowRoot.querySelector('input').value,
          [inner('field').value, inner('switch').checked, inner('combobox').value],
        ],
        [ENTRIES, 'nameless', 'typed', ['typed', true, 'b']],
      );
    },
  };
}

describe('going back to a page that was not cached', function () {
  this.timeout(30_000);
  const EARLY_DEFINE = `import '${ELEMENTS}';`;
  const DEFINE = `await import('${ELEMENTS}');`;
  const HYDRATE = 'hydrate(view, document.body);';
  let markup;

  before(async () => {
    markup = await renderToString(view);
  });

  const served = {
    'by a module': { early: EARLY_DEFINE + HYDRATE },
    'by a module, with elements that are defined after load': { early: HYDRATE, late: DEFINE },
    'after load, with elements that were defined before': { early: EARLY_DEFINE, late: HYDRATE },
    'after load, as its elements are defined': { late: DEFINE + HYDRATE },
  };
  for (const [when, scripts] of Object.entries(served)) {
    it(`gives the signals what is restored in a page that is hydrated ${when}`, async () => {
      const tab = await visit({ markup, ...scripts });
      await tab.edit();
      await tab.leaveAndReturn();
      await tab.expectRestored();
    });
  }

  it('gives the signals what Firefox restores at a reload', async function () {
    if (!isFirefox) this.skip();
    const tab = await visit({ markup, early: EARLY_DEFINE + HYDRATE });
    await tab.edit();
    await tab.leaveAndReturn('reload');
    await tab.expectRestored();
  });

  const MOUNT = 'mount(view, document.body);';
  const mounted = {
    'a module': { early: EARLY_DEFINE + MOUNT },
    'a module, with elements that are defined after load': { early: MOUNT, late: DEFINE },
  };
  for (const [when, scripts] of Object.entries(mounted)) {
    it(`gives the signals what is restored in a page that is mounted by ${when}`, async function () {
      // The others restore only the native controls that the parser made.
      if (!isChromium) this.skip();
      const tab = await visit(scripts);
      await tab.edit();
      await tab.leaveAndReturn();
      await tab.expectRestored();
    });
  }

  it('does not give an element the value of another that was defined before it', async () => {
    const tab = await visit({
      markup: `<form>
        <sconce-field name="field"></sconce-field><sconce-combobox name="combobox"></sconce-combobox>
      </form>`,
      late: DEFINE,
    });
    tab.find('field').value = 'typed';
    tab.find('combobox').value = 'chosen';
    await tab.leaveAndReturn();
    await becomes(() => tab.find('combobox').value, 'chosen');
    // Firefox has saved only one of the two.
    expect(tab.find('field').value).to.be.oneOf(isFirefox ? ['', 'typed'] : ['typed']);
  });

  it('keeps a newer value of the app’s where the control was not restored', async () => {
    const early = `${EARLY_DEFINE + HYDRATE} addEventListener('pageshow', () => app.unrestored.set('newer'), true);`;
    const tab = await visit({ markup, early });
    await tab.edit();
    enter(tab.find('unrestored'), 'typed');
    await tab.leaveAndReturn();
    await tab.expectRestored();
    expect([tab.page().app.unrestored.get(), tab.find('unrestored').value]).to.deep.equal([
      'newer',
      'newer',
    ]);
  });
});

describe('going back to a cached page', function () {
  this.timeout(30_000);

  it('follows the inputs that WebKit empties for autocomplete="off"', async function () {
    if (isChromium || isFirefox) this.skip();
    // Only a top-level page without an opener is cached, so it reports through the storage.
    afterTest(() => localStorage.removeItem('cached-form'));
    const link = html`<a href="/test/fixtures/cached-form.html" target="_blank">Open</a>`;
    await realClick(showElement(link));
    await until(() => localStorage.getItem('cached-form'));
    expect(JSON.parse(localStorage.getItem('cached-form'))).to.deep.equal({
      shown: ['', 'typed', '', 'Peru'],
      signals: ['', 'typed', '', 'pe'],
    });
  });
});
