import { expect } from 'chai';
import 'sconce/elements/tabs';
import { realClick } from '../../test/support/controls.js';
import { becomes, expectAccessible, listen, page, press } from '../../test/support/using.js';

const pair = (name, more = '') =>
  `<sconce-tab name="${name}" ${more}>${name}</sconce-tab><sconce-tab-panel name="${name}">${name}</sconce-tab-panel>`;
const setUp = (attributes = '') =>
  page(
    `<sconce-tabs label="Parts" ${attributes}>${pair('a')}${pair('b', 'disabled')}${pair('c')}${pair('d')}</sconce-tabs>`,
  );
const showing = (tabs) =>
  [...tabs.querySelectorAll('sconce-tab-panel')]
    .filter((panel) => panel.offsetHeight > 0)
    .map((panel) => panel.firstChild.data)
    .join();

async function walk(tabs, ...keys) {
  const seen = [];
  tabs.firstChild.focus();
  for (const key of keys) {
    await press(key);
    seen.push(document.activeElement.textContent + showing(tabs));
  }
  return seen.join(' ');
}

describe('<sconce-tabs>', () => {
  it('follows the arrows, Home and End, past a disabled tab, and tabs into the panel', async () => {
    const tabs = await setUp();
    const heard = listen(tabs, 'tab-change');
    await expectAccessible(tabs);
    expect(
      await walk(tabs, 'ArrowRight', 'End', 'ArrowRight', 'ArrowLeft', 'ArrowDown', 'Home', 'Tab'),
    ).to.equal('cc dd aa dd dd aa aa');
    expect([document.activeElement.role, heard.length]).to.deep.equal(['tabpanel', 5]);
    expect(document.activeElement.getAttribute('aria-labelledby')).to.equal(tabs.firstChild.id);
    expect(tabs.firstChild.getAttribute('aria-controls')).to.equal(document.activeElement.id);
  });

  it('goes to the neighbours of a disabled tab that has the focus', async () => {
    const tabs = await setUp();
    const seen = [];
    for (const key of ['Enter', 'ArrowRight', 'ArrowLeft']) {
      tabs.querySelector('[disabled]').focus();
      await press(key);
      seen.push(document.activeElement.textContent + showing(tabs));
    }
    expect(seen).to.deep.equal(['ba', 'cc', 'aa']);
  });

  it('turns the arrows round right to left, and upright when vertical', async () => {
    expect(await walk(await setUp('dir="rtl"'), 'ArrowLeft', 'ArrowRight')).to.equal('cc aa');
    const vertical = await setUp('vertical');
    expect(await walk(vertical, 'ArrowDown', 'ArrowRight', 'ArrowUp')).to.equal('cc cc aa');
    await expectAccessible(vertical);
  });

  it('waits for Enter or Space with manual', async () => {
    expect(
      await walk(await setUp('manual'), 'ArrowRight', 'Enter', 'ArrowRight', 'Space'),
    ).to.equal('ca cc dc dd');
  });

  it('tells of a click, and not of a script', async () => {
    const tabs = await setUp();
    const heard = listen(tabs, 'tab-change');
    await realClick(tabs.children[2]);
    await realClick(tabs.children[4]);
    tabs.value = 'd';
    await becomes(
      () => [showing(tabs), heard, tabs.children[6].matches(':state(selected)')],
      ['d', ['tab-change c'], true],
    );
  });

  it('takes tabs and panels that come and go at any time', async () => {
    const tabs = await page('<sconce-tabs value="late"></sconce-tabs>');
    tabs.insertAdjacentHTML('beforeend', pair('a'));
    await becomes(() => showing(tabs), 'a');
    tabs.insertAdjacentHTML('beforeend', pair('late'));
    await becomes(() => showing(tabs), 'late');
    await expectAccessible(tabs);
    tabs.children[2].remove();
    await becomes(() => showing(tabs), 'a');
  });

  it('passes over a hidden tab, and brings the selected one into view', async () => {
    const tabs = await setUp('style="width: 90px" value="d"');
    await becomes(
      () =>
        tabs.children[6].getBoundingClientRect().right <= tabs.getBoundingClientRect().right + 1,
      true,
    );
    tabs.children[4].hidden = true;
    tabs.value = 'c';
    expect(await walk(tabs, 'ArrowDown', 'ArrowRight')).to.equal('aa dd');
  });

  it('pairs them in order without names, and leaves tabs inside a panel to themselves', async () => {
    const inner = `<sconce-tabs>${pair('x')}${pair('y')}</sconce-tabs>`;
    const tabs = await page(
      `<sconce-tabs><sconce-tab>1</sconce-tab><sconce-tab>2</sconce-tab><sconce-tab-panel>one</sconce-tab-panel><sconce-tab-panel>two${inner}</sconce-tab-panel></sconce-tabs>`,
    );
    expect(showing(tabs)).to.equal('one');
    await realClick(tabs.children[1]);
    await realClick(tabs.querySelector('[name=x]'));
    await press('ArrowRight');
    expect(showing(tabs)).to.equal('two,y');
  });
});
