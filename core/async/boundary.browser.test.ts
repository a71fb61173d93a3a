import { expect } from 'chai';
import {
  boundary,
  classes,
  each,
  effect,
  flush,
  html,
  mount,
  onCleanup,
  resource,
  signal,
  suspense,
  use,
} from 'sconce';
import { channel, task } from 'sconce/streams';
import { manualLoader, microtasks } from '../../test/support/async.js';
import { captureErrors, container, show } from '../../test/support/dom.js';
import { inShadows, visibleText } from '../../test/support/elements.js';
import { set } from '../../test/support/probe.js';

const failed = (error, retry) => html`<button @click=${retry}>failed: ${error}</button>`;

async function retry(root) {
  root.querySelector('button').click();
  await microtasks();
}

describe('boundary', () => {
  const sources = {
    'a render': (check) => (check(), 'ok'),
    'a binding': (check) => html`${() => (check(), 'ok')}`,
    'an attribute': (check) => html`<p title=${check}>ok</p>`,
    'a modifier': (check) => html`<p ${classes({ a: check })} ${use(check)}>ok</p>`,
    'a row': (check) => each([1, 2], String, (item) => (check(), 'ok'[item - 1])),
    'an effect': (check) => (effect(check), 'ok'),
    'a task': (check) => (task(async () => (await null, check())), 'ok'),
    'a resource': (check) => html`${resource(async () => (check(), 'ok'))}`,
    'a promise': (check) => Promise.resolve().then(() => (check(), 'ok')),
    'a stream': (check) => {
      const messages = channel();
      messages.map(check).listen(() => {});
      messages.send();
      return 'ok';
    },
    'a mount elsewhere': (check) => (mount(check, container()), 'ok'),
  };
  for (const [name, build] of Object.entries(sources)) {
    it(`catches an error from ${name} through three shadow roots, and recovers`, async () => {
      const errors = captureErrors();
      let isBroken = true;
      const check = () => {
        if (isBroken) throw 'boom';
      };
      const content = inShadows(3, () => build(check));
      const root = show(html`(${boundary(() => html`in ${content}`, failed)})`);
      await microtasks();
      expect(visibleText(root)).to.equal('(failed: boom)');
      await retry(root);
      expect(visibleText(root)).to.equal('(failed: boom)');
      isBroken = false;
      await retry(root);
      expect([visibleText(root), errors]).to.deep.equal(['(in ok)', []]);
    });
  }

  it('catches a later error, and ends all that was in its content', () => {
    const count = signal(0);
    const log = [];
    const content = () => {
      onCleanup(() => log.push('ended'));
      return html`${() => (count.get() === 1 ? JSON.x.y : 'ok')}${() => void log.push(count.get())}`;
    };
    const root = show(boundary(content, () => 'failed'));
    set(count, 1);
    set(count, 2);
    expect([root.textContent, log]).to.deep.equal(['failed', [0, 'ended']]);
  });

  it('leaves what is beside it, and what fails in its fallback, to the one outside', () => {
    const errors = captureErrors();
    const thrower = (error) =>
      inShadows(1, () => {
        throw error;
      });
    const inner = boundary(
      () => thrower('first'),
      () => thrower('second'),
    );
    const root = show([
      boundary(
        () => inner,
        (error) => error,
      ),
      thrower('beside'),
    ]);
    expect([visibleText(root), errors]).to.deep.equal(['second', ['beside']]);
  });

  it('loads a shared resource again on retry, with a suspense in it', async () => {
    const loader = manualLoader();
    const user = resource(loader);
    const root = show([
      () => void user.loading.get(),
      boundary(() => suspense(() => user, 'wait'), failed),
    ]);
    await loader.reject('offline');
    expect(visibleText(root)).to.equal('failed: offline');
    await retry(root);
    expect(visibleText(root)).to.equal('wait');
    await loader.resolve('a');
    expect(visibleText(root)).to.equal('a');
  });

  it('keeps its fallback through a render of its parent', () => {
    const label = signal('a');
    const root = show(() => {
      const text = label.get();
      return html`${boundary(
        () => JSON.x.y,
        () => text,
      )}`;
    });
    label.set('b');
    flush();
    expect(root.textContent).to.equal('b');
  });
});
