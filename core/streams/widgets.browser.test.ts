import { expect } from 'chai';
import { Component, html, on, signal, view } from 'sconce';
import { capture, channel, hold, task, topic } from 'sconce/streams';
import { microtasks } from '../../test/support/async.js';
import { afterTest, show } from '../../test/support/dom.js';
import { place, visibleText } from '../../test/support/elements.js';

it('makes a widget of a fold over messages, which keeps its state when put back', async () => {
  const Counter = view(() => {
    const steps = channel();
    const total = hold(
      steps.fold(0, (sum, step) => sum + step),
      0,
    );
    return html`<b @click=${steps.contraMap(() => 1)}></b><i ${on(
      'click',
      steps.contraMap(() => 10),
    )}></i>${total}`;
  });
  const element = place(
    class extends Component() {
      render() {
        return Counter();
      }
    },
  );
  const parent = element.parentNode;
  element.shadowRoot.querySelector('b').click();
  element.remove();
  await microtasks();
  parent.append(element);
  element.shadowRoot.querySelector('i').click();
  await microtasks();
  expect(visibleText(element)).to.equal('11');
});

it('makes a widget of a loop over its events, which ends on removal and starts again once', async () => {
  const log = [];
  const element = place(
    class extends Component() {
      clicks = channel();
      field = capture();
      text = signal('');
      connected() {
        task(async () => {
          const field = await this.field.element;
          for await (const click of this.clicks)
            this.text.update((text) => text + click.type + field.value);
          log.push('ended');
        });
      }
      render() {
        return html`<input value="!" ${this.field} @click=${this.clicks}>${this.text}`;
      }
    },
  );
  const parent = element.parentNode;
  await microtasks();
  element.remove();
  await microtasks();
  parent.append(element);
  await microtasks();
  element.shadowRoot.querySelector('input').click();
  await microtasks();
  expect([visibleText(element), log]).to.deep.equal(['click!', ['ended']]);
});

it('captures an element once it is in the document', async () => {
  const field = capture();
  const waiting = field.element;
  const root = show(html`<input ${field}>`);
  expect([await waiting, await field.element]).to.have.members([
    root.firstElementChild,
    root.firstElementChild,
  ]);
});

it('lets a plain script send and hear a topic', () => {
  const [heardByScript, heardByTopic] = [[], []];
  const listener = (event) => heardByScript.push(event.detail);
  document.addEventListener('saved', listener);
  afterTest(() => document.removeEventListener('saved', listener));
  afterTest(topic('saved').listen((message) => heardByTopic.push(message)));
  topic('saved').send('a');
  document.dispatchEvent(new CustomEvent('saved', { detail: 'b' }));
  expect([heardByScript, heardByTopic]).to.deep.equal([
    ['a', 'b'],
    ['a', 'b'],
  ]);
});
