import { sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import { Component, define, html, signal, when } from 'sconce';
import { manualLoader, microtasks, until } from '../../test/support/async.js';
import { captureErrors, container, show, uniqueTag } from '../../test/support/dom.js';
import { inShadows, place, tagged, visibleText } from '../../test/support/elements.js';
import { set } from '../../test/support/probe.js';

function lazy(options, tag = uniqueTag()) {
  const loader = manualLoader();
  const clicks = [];
  class Loaded extends Component() {
    render() {
      return html`<p @click=${(event) => clicks.push(event)}>loaded<slot></slot></p>`;
    }
  }
  define(tag, () => loader({}), options);
  const add = (parent = container()) => parent.appendChild(document.createElement(tag));
  return { tag, loader, clicks, add, arrive: () => loader.resolve({ default: Loaded }) };
}

const frames = () =>
  new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));

describe('a lazy definition', () => {
  it('loads once, when its tag first appears in the document', async () => {
    const { loader, add, arrive } = lazy();
    await microtasks();
    expect(loader.loads).to.have.length(0);
    const elements = [add(), add()];
    await microtasks();
    await arrive();
    expect([loader.loads.length, ...elements.map(visibleText)]).to.deep.equal([
      1,
      'loaded',
      'loaded',
    ]);
  });

  it('finds a tag that is in a shadow root already', async () => {
    const tag = uniqueTag();
    show(inShadows(2, tagged(tag)));
    const { loader } = lazy({}, tag);
    await microtasks();
    expect(loader.loads).to.have.length(1);
  });

  it('finds a tag that a template shows later, in a closed shadow root', async () => {
    const { tag, loader } = lazy();
    const isOpen = signal(false);
    place(
      class extends Component({ shadow: { mode: 'closed' } }) {
        render() {
          return when(isOpen, tagged(tag));
        }
      },
    );
    await microtasks();
    expect(loader.loads).to.have.length(0);
    set(isOpen, true);
    await microtasks();
    expect(loader.loads).to.have.length(1);
  });

  it('waits until it is visible', async () => {
    const { loader, add } = lazy({ when: 'visible' });
    const parent = container();
    parent.style.marginTop = '300vh';
    const element = add(parent);
    await frames();
    expect(loader.loads).to.have.length(0);
    parent.style.marginTop = '';
    element.scrollIntoView();
    await until(() => loader.loads.length === 1);
  });

  it('waits until the browser is idle', async () => {
    const { loader, add } = lazy({ when: 'idle' });
    add();
    await null;
    await null;
    expect(loader.loads).to.have.length(0);
    await until(() => loader.loads.length === 1);
  });

  it('waits for an interaction, and delivers the click that woke it, once', async () => {
    const { loader, add, arrive, clicks } = lazy({ when: 'interaction' });
    const box = Object.assign(document.createElement('input'), { type: 'checkbox' });
    add().append(box);
    await frames();
    expect(loader.loads).to.have.length(0);
    const { x, y } = box.getBoundingClientRect();
    await sendMouse({ type: 'click', position: [Math.round(x + 4), Math.round(y + 4)] });
    await until(() => loader.loads.length === 1);
    await arrive();
    expect([clicks.length, clicks[0].clientX, box.checked]).to.deep.equal([
      1,
      Math.round(x + 4),
      true,
    ]);
    box.click();
    expect(clicks).to.have.length(2);
  });

  it('reports a failed load, and tries again at the next appearance', async () => {
    const errors = captureErrors();
    const { tag, loader, add, arrive } = lazy();
    const first = add();
    await microtasks();
    await loader.reject(new Error('offline'));
    add();
    await microtasks();
    await loader.resolve({});
    add();
    await microtasks();
    await arrive();
    expect(errors.map((error) => error.message)).to.deep.equal([
      `<${tag}> could not be loaded: Error: offline`,
      `<${tag}> could not be loaded: TypeError: Its default export is not an element class.`,
    ]);
    expect(visibleText(first)).to.equal('loaded');
  });

  it('lets the click through if the load fails', async () => {
    captureErrors();
    const { loader, add } = lazy({ when: 'interaction' });
    const box = add().appendChild(
      Object.assign(document.createElement('input'), { type: 'checkbox' }),
    );
    await microtasks();
    box.click();
    await loader.reject('offline');
    expect([box.checked, loader.loads.length]).to.deep.equal([true, 1]);
  });
});
