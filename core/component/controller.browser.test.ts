import { Task } from '@lit/task';
import { expect } from 'chai';
import { Component, flush, html, prop, settled } from 'sconce';
import { captureErrors, container } from '../../test/support/dom.js';
import { create, place } from '../../test/support/elements.js';

function recorder(element, log) {
  const names = ['hostConnected', 'hostUpdate', 'hostUpdated', 'hostDisconnected'];
  return Object.fromEntries(
    names.map((name) => [name, () => log.push(`${name} ${element.shadowRoot.textContent}`.trim())]),
  );
}

const plain = () =>
  class extends Component({ props: { unread: prop.number() } }) {
    text = 'a';
    render() {
      return html`${this.text}`;
    }
  };

describe('reactive controllers', () => {
  it('hear of connection, updates and removal, but not of a move', async () => {
    const [element, log] = [create(plain()), []];
    // An element from a server shows its text before it is connected.
    const early = element.shadowRoot ? ' a' : '';
    element.addController(recorder(element, log));
    container().append(element);
    container().append(element);
    await settled();
    expect(log.splice(0)).to.eql([`hostConnected${early}`, `hostUpdate${early}`, 'hostUpdated a']);
    element.text = 'b';
    element.requestUpdate();
    element.requestUpdate();
    await element.updateComplete;
    expect(log.splice(0)).to.eql(['hostUpdate a', 'hostUpdated b']);
    element.remove();
    flush();
    element.text = 'c';
    element.requestUpdate();
    flush();
    container().append(element);
    expect(log).to.eql(['hostDisconnected b', 'hostConnected b', 'hostUpdate b', 'hostUpdated c']);
  });

  it('can be added late and removed, and hear of any prop that changes', () => {
    const [element, log] = [place(plain()), []];
    const controller = recorder(element, log);
    element.addController(controller);
    expect(log).to.eql(['hostConnected a']);
    flush();
    log.length = 0;
    element.unread = 1;
    flush();
    expect(log.splice(0)).to.eql(['hostUpdate a', 'hostUpdated a']);
    element.removeController(controller);
    element.unread = 2;
    flush();
    expect(log).to.eql([]);
  });

  it('do not stop the element by throwing', () => {
    const [errors, element] = [captureErrors(), create(plain())];
    element.addController({
      hostUpdate() {
        throw new Error('controller');
      },
    });
    container().append(element);
    expect([errors.length, element.shadowRoot.textContent]).to.eql([1, 'a']);
  });

  for (const autoRun of [true, 'afterUpdate']) {
    it(`run @lit/task when a prop changes, with autoRun: ${autoRun}`, async () => {
      const element = place(
        class extends Component({ props: { user: prop.number({ default: 1 }) } }) {
          task = new Task(this, {
            autoRun,
            args: () => [this.user],
            task: async ([id]) => `user ${id}`,
          });
          render() {
            return this.task.render({ complete: (name) => html`${name}` });
          }
        },
      );
      for (const user of [1, 2]) {
        element.user = user;
        await element.updateComplete;
        await element.task.taskComplete;
        await element.updateComplete;
        expect(element.shadowRoot.textContent).to.equal(`user ${user}`);
      }
    });
  }
});
