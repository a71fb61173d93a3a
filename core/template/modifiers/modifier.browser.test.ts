import { expect } from 'chai';
import {
  attributes,
  classes,
  Component,
  effect,
  flush,
  html,
  mount,
  nothing,
  on,
  settled,
  signal,
  use,
  when,
} from 'sconce';
import { showElement } from '../../../test/support/controls.js';
import { afterTest, captureErrors, container, show } from '../../../test/support/dom.js';
import { place } from '../../../test/support/elements.js';

let log;
beforeEach(() => (log = []));

const note = (text) => () => log.push(text);

function logUse(element) {
  log.push(`set up ${element.isConnected}`);
  return () => log.push(`clean up ${element.isConnected}`);
}

function component(render) {
  return place(
    class extends Component() {
      render = render;
    },
  );
}

describe('on', () => {
  it('calls a function with the host as this, or an object', () => {
    function listener(event) {
      log.push(this, event.type);
    }
    const host = component(
      () => html`<p ${on('click', listener)} ${on('click', { handleEvent: note('object') })}></p>`,
    );
    host.shadowRoot.querySelector('p').click();
    expect(log).to.have.ordered.members([host, 'click', 'object']);
  });

  it('passes its options on', () => {
    const controller = new AbortController();
    const outer = [
      on('click', note('capture'), { capture: true, signal: controller.signal }),
      on('click', note('once'), { once: true }),
    ];
    const inner = showElement(
      html`<p ${outer}><b ${on('click', note('inner'))}></b></p>`,
    ).firstElementChild;
    inner.click();
    controller.abort();
    inner.click();
    expect(log).to.deep.equal(['capture', 'inner', 'once', 'inner']);
  });

  it('takes a new listener or type from a render, and keeps a once listener spent', () => {
    const [round, type] = [signal(1), signal('click')];
    const element = showElement(
      () =>
        html`<p ${on(type.get(), note(round.get()))} ${on('click', note('once'), { once: true })}></p>`,
    );
    for (const step of [() => {}, () => round.set(2), () => type.set('ping')]) {
      step();
      flush();
      element.click();
    }
    element.dispatchEvent(new Event('ping'));
    expect(log).to.deep.equal([1, 'once', 2, 2]);
  });

  it('does not make the effect that fired the event follow what it reads', () => {
    const count = signal(0);
    const element = showElement(html`<p ${on('click', () => log.push(count.get()))}></p>`);
    afterTest(effect(() => element.click()));
    count.set(1);
    flush();
    expect(log).to.deep.equal([0]);
  });

  it('says so when its listener is none', () => {
    expect(() => on('click', 'save')).to.throw(TypeError, /on\('click'\) needs a function/);
  });
});

describe('use', () => {
  it('runs once the element is in the document, and cleans up before it is removed', async () => {
    const shown = signal(true);
    show(when(shown, () => html`<p ${use(logUse)}></p>`));
    await settled();
    shown.set(false);
    flush();
    expect(log).to.deep.equal(['set up true', 'clean up true']);
  });

  it('sees the rest of its update done', () => {
    const shown = signal(false);
    const read = use(() => log.push(root.textContent.trim()));
    const root = show([when(shown, () => html`<p ${read}></p>`), shown]);
    shown.set(true);
    flush();
    expect(log).to.deep.equal(['true']);
  });

  it('does not run for an element that has gone already', async () => {
    mount(html`<p ${use(logUse)}></p>`, container())();
    await settled();
    expect(log).to.deep.equal([]);
  });

  for (const [name, makeParent] of [
    ['the page', container],
    ['a shadow root', () => container().attachShadow({ mode: 'open' })],
  ]) {
    it(`waits until a detached template is put into ${name}`, async () => {
      const [parent, detached] = [makeParent(), document.createElement('div')];
      const ran = new Promise((resolve) => {
        afterTest(mount(html`<p ${use(logUse)} ${use(resolve)}>Text</p>`, detached));
      });
      await settled();
      expect(log).to.deep.equal([]);
      parent.append(detached);
      await ran;
      expect(log).to.deep.equal(['set up true']);
    });
  }

  it('runs again only for another function', () => {
    const [setup, title] = [signal(logUse), signal('a')];
    show(() => html`<p ${use(setup.get())} title=${title.get()}></p>`);
    for (const step of [() => {}, () => title.set('b'), () => setup.set(note('other'))]) {
      step();
      flush();
    }
    expect(log).to.deep.equal(['set up true', 'clean up true', 'other']);
  });

  it('is untracked, and owns the effects that it makes', () => {
    const count = signal(0);
    function setup() {
      log.push(`setup ${count.get()}`);
      effect(() => log.push(count.get()));
    }
    const unmount = mount(html`<p ${use(setup)}></p>`, container());
    for (const step of [() => {}, () => count.set(1), unmount, () => count.set(2)]) {
      step();
      flush();
    }
    expect(log).to.deep.equal(['setup 0', 0, 1]);
  });

  it('says so when it is given no function', () => {
    expect(() => use(undefined)).to.throw(TypeError, /use\(\) needs a function/);
  });
});

describe('modifiers in a hole', () => {
  const all = () => [
    classes({ a: true }),
    [null, false, on('click', note('click')), [use(logUse)]],
  ];

  for (const [name, gap] of Object.entries({
    null: null,
    false: false,
    nothing,
    'an empty list': [],
  })) {
    for (const [how, template] of [
      ['a render', (value) => () => html`<p ${value.get()}></p>`],
      ['a signal', (value) => html`<p ${value}></p>`],
      ['a function', (value) => html`<p ${() => value.get()}></p>`],
    ]) {
      it(`leave and come back when ${how} brings ${name}`, () => {
        const value = signal(gap);
        const element = showElement(template(value));
        for (const next of [all(), gap, all()]) {
          value.set(next);
          flush();
          element.click();
          log.push(element.className);
        }
        const present = ['set up true', 'click', 'a'];
        expect(log).to.deep.equal([...present, 'clean up true', '', ...present]);
      });
    }
  }

  it('give way to another kind', () => {
    const value = signal(attributes({ class: 'a' }));
    const element = showElement(html`<p ${value}></p>`);
    value.set(classes({ b: true }));
    flush();
    expect(element.className).to.equal('b');
  });

  it('stay as they are when a gap beside them fills', () => {
    const extra = signal(false);
    const element = showElement(
      html`<p ${() => [extra.get() && classes({ a: true }), use(logUse)]}></p>`,
    );
    flush();
    extra.set(true);
    flush();
    expect([element.className, ...log]).to.deep.equal(['a', 'set up true']);
  });

  it('can be shared by elements', () => {
    const shared = classes({ a: true });
    expect(show(html`<p ${shared}></p><p ${shared}></p>`).querySelectorAll('.a')).to.have.length(2);
  });

  it('report what is no modifier', () => {
    const errors = captureErrors();
    show(html`<p ${{ id: 'a' }}></p>`);
    expect(errors.join()).to.match(/<p>: expected a modifier, not object/);
  });

  it('rest while their component is out of the page, but not for a move', async () => {
    const title = signal('a');
    const host = component(() => html`<p ${attributes({ title })} ${all()}></p>`);
    const element = host.shadowRoot.querySelector('p');
    const move = () => container().append(host);
    for (const step of [() => {}, move, () => (host.remove(), title.set('b')), move]) {
      step();
      await settled();
      element.click();
      log.push(element.title + element.className);
    }
    expect(log.join()).to.equal(
      'set up true,click,aa,click,aa,clean up false,aa,set up true,click,ba',
    );
  });
});
