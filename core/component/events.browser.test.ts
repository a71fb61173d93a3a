import { expect } from 'chai';
import { Component, effect, event, flush, html, nothing, relay, signal } from 'sconce';
import { captureWarnings, container, show } from '../../test/support/dom.js';
import { create, place } from '../../test/support/elements.js';

function hear(target, type) {
  const heard = [];
  target.addEventListener(type, (item) => heard.push(item));
  return heard;
}

function emitter(options) {
  return class extends Component({ events: { ping: event(options) } }) {
    render() {
      return nothing;
    }
  };
}

describe('emit', () => {
  it('dispatches a CustomEvent that by default stays at the element', () => {
    const [element, detail] = [place(emitter()), {}];
    const heard = hear(element, 'ping');
    element.addEventListener('ping', (item) => item.preventDefault());
    expect(element.emit('ping', detail)).to.equal(true);
    expect(heard[0])
      .to.be.instanceOf(CustomEvent)
      .and.include({ detail, bubbles: false, composed: false, cancelable: false });
  });

  it('uses the declared options, and returns false when cancelled', () => {
    const options = { bubbles: true, composed: true, cancelable: true };
    const element = place(emitter(options));
    const heard = hear(element.parentNode, 'ping');
    element.addEventListener('ping', (item) => item.preventDefault());
    expect(element.emit('ping')).to.equal(false);
    expect(heard[0]).to.include(options);
  });

  it('warns of an event that is not declared', () => {
    const [warnings, element] = [captureWarnings(), place(emitter())];
    const heard = hear(element, 'pong');
    element.emit('pong');
    expect([heard.length, warnings.length]).to.eql([1, __DEV__ ? 1 : 0]);
  });
});

describe('relay', () => {
  /** A host with a `<p>` inside, which has `modifier`. */
  function hostOf(modifier, options) {
    const host = place(
      class extends Component(options) {
        render() {
          return html`<div><p ${modifier}></p></div>`;
        }
      },
    );
    const inner = (host.internals.shadowRoot ?? host).querySelector('p');
    return { host, inner };
  }

  for (const shadow of [true, { mode: 'closed' }, false]) {
    for (const name of ['ping', 'pong']) {
      it(`delivers ping once as ${name}, however it travels, with shadow: ${JSON.stringify(shadow)}`, () => {
        const { host, inner } = hostOf(relay('ping', name), { shadow });
        const heard = hear(host, name);
        host.addEventListener(name, (item) => item.preventDefault());
        for (const bubbles of [false, true]) {
          for (const composed of [false, true]) {
            const detail = {};
            const original = new CustomEvent('ping', {
              bubbles,
              composed,
              cancelable: true,
              detail,
            });
            expect(inner.dispatchEvent(original)).to.equal(false);
            expect(heard).to.have.length(1);
            expect(heard.pop().detail).to.equal(detail);
          }
        }
      });
    }
  }

  it("travels as the host's events declare", () => {
    const { host, inner } = hostOf(relay('ping'), { events: { ping: event({ bubbles: true }) } });
    const heard = hear(host.parentNode, 'ping');
    for (const bubbles of [false, true]) {
      for (const composed of [false, true]) {
        inner.dispatchEvent(new CustomEvent('ping', { bubbles, composed }));
        expect(heard.splice(0), `bubbles ${bubbles}, composed ${composed}`).to.have.length(1);
      }
    }
  });

  it('carries a cancellation back through two relays to emit()', () => {
    const source = create(emitter({ bubbles: true, cancelable: true }));
    const middle = create(
      class extends Component() {
        host() {
          return relay('pong', 'done');
        }
        render() {
          return html`<p ${relay('ping', 'pong')}></p>`;
        }
      },
    );
    container().append(middle);
    middle.shadowRoot.querySelector('p').append(source);
    middle.addEventListener('done', (item) => item.preventDefault());
    expect(source.emit('ping')).to.equal(false);
  });

  it('follows a new name, and still arrives once after renders and being put back', () => {
    const name = signal('a');
    const { host, inner } = hostOf(() => relay('ping', name.get()));
    const [before, after] = [hear(host, 'a'), hear(host, 'b')];
    const parent = host.parentNode;
    name.set('b');
    flush();
    host.remove();
    flush();
    parent.append(host);
    inner.dispatchEvent(new Event('ping'));
    expect([before.length, after.length]).to.eql([0, 1]);
  });

  it('like emit, keeps what listeners read out of the effect that dispatches', () => {
    const count = signal(0);
    const { host, inner } = hostOf(relay('ping'), { events: { ping: event() } });
    let calls = 0;
    host.addEventListener('ping', () => (calls += 1 + count.get()));
    const stop = effect(() => {
      host.emit('ping');
      inner.dispatchEvent(new Event('ping'));
    });
    count.set(1);
    flush();
    stop();
    expect(calls).to.equal(2);
  });

  it('warns outside any component', () => {
    const warnings = captureWarnings();
    show(html`<p ${relay('click')}></p>`)
      .querySelector('p')
      .click();
    expect(warnings).to.have.length(__DEV__ ? 1 : 0);
  });
});
