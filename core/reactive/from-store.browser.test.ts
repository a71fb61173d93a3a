import { expect } from 'chai';
import { BehaviorSubject, defer, Subject } from 'rxjs';
import { boundary, Component, effect, flush, fromStore, html, settled, when } from 'sconce';
import { captureWarnings, expectWarnings, show } from '../../test/support/dom.js';
import { place } from '../../test/support/elements.js';
import { served } from '../../test/support/serving.js';

describe('fromStore in a page', () => {
  it('unsubscribes while its element is removed, and is current when that is put back', async () => {
    const store = new BehaviorSubject('a');
    const element = place(
      class extends Component() {
        #state = fromStore(store);

        render() {
          return html`${this.#state}`;
        }
      },
    );
    const { parentNode } = element;
    element.remove();
    await settled();
    expect(store.observed).to.equal(false);
    store.next('b');
    parentNode.append(element);
    expect(element.shadowRoot.textContent).to.equal('b');
    await settled();
    store.next('c');
    await settled();
    expect(element.shadowRoot.textContent).to.equal('c');
  });

  it('subscribes to a cold observable once, shows its error in a boundary, and retries', async () => {
    const runs = [];
    const state = fromStore(defer(() => runs[runs.push(new Subject()) - 1]));
    const root = show(
      boundary(
        () =>
          html`${when(
            state,
            () => html`${state}`,
            () => 'Waiting',
          )}`,
        (error, retry) => html`<button @click=${retry}>${error.message}</button>`,
      ),
    );
    await settled();
    runs[0].next('Here');
    await settled();
    expect([root.textContent, runs.length]).to.eql(['Here', 1]);
    runs[0].error(new Error('Lost'));
    await settled();
    expect(root.textContent).to.equal('Lost');
    root.querySelector('button').click();
    await settled();
    expect([root.textContent, runs.length]).to.eql(['Waiting', 2]);
  });

  it('warns when one function makes the signal and reads it', () => {
    const [store, warnings] = [new Subject(), captureWarnings()];
    show(() => html`${fromStore(store)}`);
    expectWarnings(warnings);
    show(() => html`${fromStore(store).get()}`);
    expectWarnings(warnings, '[store-made-and-read]');
  });

  it('hydrates, and then follows the store', async () => {
    const warnings = captureWarnings();
    const store = new BehaviorSubject('a');
    const state = fromStore(store);
    const { root, lost } = await served(() => html`<p>${state}</p>`);
    store.next('b');
    await settled();
    expect([root.textContent, lost(), warnings]).to.eql(['b', [], []]);
  });

  it("unsubscribes from the platform's own Observable", function () {
    if (!globalThis.Observable) this.skip();
    let subscriber;
    const state = fromStore(new Observable((given) => (subscriber = given).next('a')));
    const stop = effect(() => state.get());
    expect([state.get(), subscriber.active]).to.eql(['a', true]);
    stop();
    flush();
    expect(subscriber.active).to.equal(false);
  });
});
