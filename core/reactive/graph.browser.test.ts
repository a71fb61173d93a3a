import { expect } from 'chai';
import {
  Component,
  computed,
  effect,
  flush,
  html,
  mount,
  resource,
  signal,
  suspense,
} from 'sconce';
import { manualLoader, microtasks } from '../../test/support/async.js';
import { container, show } from '../../test/support/dom.js';
import { place, visibleText } from '../../test/support/elements.js';
import { chainFrom, LENGTH } from '../../test/support/graphs.js';
import { readAtEveryDepth } from '../../test/support/overflow.mjs';

describe('a chain of computeds that is longer than the stack is deep', () => {
  it("recovers from this browser's stack overflow", () => {
    const chain = chainFrom(signal(0), () => {});
    expect(() => chain.at(-1).get()).to.throw();
    expect(chain.map((link) => link.get()).at(-1)).to.equal(LENGTH);
  });

  it('suspends for a resource at its far end', async () => {
    const loader = manualLoader();
    const last = chainFrom(resource(loader)).at(-1);
    const root = show(suspense(() => html`<p>${last}</p>`, 'Loading'));
    await microtasks();
    expect(visibleText(root)).to.equal('Loading');
    await loader.resolve(0);
    expect(visibleText(root)).to.equal(String(LENGTH));
  });
});

it('recovers wherever in a read the stack overflowed', () => {
  expect(readAtEveryDepth()).to.deep.equal({ hasOverflowed: true, values: ['5 then 7'] });
});

describe('an element that is put back', () => {
  /** Places an element, removes it, calls `meanwhile` and puts it back. */
  function putBack(render, meanwhile) {
    const element = place(
      class extends Component() {
        render() {
          return render();
        }
      },
    );
    element.remove();
    flush();
    meanwhile(element);
    container().append(element);
    flush();
    return element;
  }

  it('does not resume an effect that was stopped while it was away', () => {
    let stop;
    let runs = 0;
    putBack(
      () => void (stop = effect(() => runs++)),
      () => stop(),
    );
    expect(runs).to.equal(1);
  });

  it('resumes an effect, which can then be stopped', () => {
    const log = [];
    let stop;
    putBack(
      () => void (stop = effect(() => (log.push('run'), () => log.push('clean')))),
      () => {},
    );
    stop();
    expect(log).to.eql(['run', 'clean', 'run', 'clean']);
  });

  it('does not run a binding that is stopped while its sources are checked', () => {
    const count = signal(0);
    const stopping = computed(() => (count.get() > 0 && stop(), count.get()));
    const seen = [];
    let stop;
    putBack(
      () => void (stop = mount(html`${() => void seen.push(stopping.get())}`, container())),
      () => count.set(1),
    );
    count.set(2);
    flush();
    expect(seen).to.eql([0]);
  });

  it('sees a change that plain code has already read', () => {
    const count = signal(0);
    const double = computed(() => count.get() * 2);
    const element = putBack(
      () => html`${double}`,
      () => (count.set(1), double.get()),
    );
    expect(element.shadowRoot.textContent).to.equal('2');
  });
});
