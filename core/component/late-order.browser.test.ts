import { expect } from 'chai';
import { Component, flush, html, mount, prop, signal, when } from 'sconce';
import { captureErrors, container, defineUnique, show } from '../../test/support/dom.js';
import { place, tagged } from '../../test/support/elements.js';

describe('an element updates after what holds it', () => {
  it('when the hole of its prop turns live later', () => {
    const [shared, isLive] = [signal(0), signal(false)];
    const seen = [];
    class Child extends Component({ props: { value: prop.number() } }) {
      render() {
        seen.push([this.value, shared.get()]);
      }
    }
    const child = tagged(defineUnique(Child), '.value');
    show(() => child(isLive.get() ? shared : 0));
    isLive.set(true);
    flush();
    shared.set(1);
    flush();
    expect(seen).to.deep.equal([
      [0, 0],
      [1, 1],
    ]);
  });

  it('when it was mounted elsewhere by an element that then moves', () => {
    const errors = captureErrors();
    const user = signal({ name: 'a' });
    class Name extends Component() {
      render() {
        return html`${() => user.get().name}`;
      }
    }
    const name = tagged(defineUnique(Name));
    const elsewhere = container();
    const host = place(
      class extends Component() {
        connected() {
          mount(when(user, name), elsewhere);
        }
        render() {}
      },
    );
    expect(elsewhere.childElementCount).to.equal(1);
    container().append(host);
    user.set(null);
    flush();
    expect([errors, elsewhere.childElementCount]).to.deep.equal([[], 0]);
  });
});
