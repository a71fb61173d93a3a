import { expect } from 'chai';
import { AsyncDirective, directive } from 'lit-html/async-directive.js';
import {
  classes,
  Component,
  computed,
  css,
  each,
  effect,
  flush,
  html,
  increment,
  nothing,
  on,
  onCleanup,
  prop,
  settled,
  signal,
  use,
  view,
  when,
} from 'sconce';
import { captureErrors, container, defineUnique, markup, show } from '../../test/support/dom.js';
import { create, frame, place, tagged } from '../../test/support/elements.js';
import { failsOnServer } from '../../test/support/hydration-marks.js';

describe('an element in the page', () => {
  it('renders as soon as it is connected, and then calls connected()', () => {
    const seen = [];
    const element = create(
      class extends Component() {
        connected() {
          seen.push(markup(this.shadowRoot));
        }
        render() {
          seen.push('render');
          return html`<p>Hi</p>`;
        }
      },
    );
    expect(seen).to.eql([]);
    container().append(element);
    expect(seen).to.eql(['render', '<p>Hi</p>']);
  });

  it('renders again only for what render() read itself', async () => {
    let renders = 0;
    const element = place(
      class extends Component({ props: { read: prop.string(), bound: prop.string() } }) {
        render() {
          renders++;
          return html`${this.read}${this.$.bound}`;
        }
      },
    );
    element.bound = '<b>';
    await settled();
    expect([renders, markup(element.shadowRoot)]).to.eql([1, '&lt;b&gt;']);
    element.read = 'a';
    element.read = 'b';
    expect(await element.updateComplete).to.equal(true);
    expect([renders, element.shadowRoot.textContent]).to.eql([2, 'b<b>']);
  });

  it('does not make the effect that inserts it follow or own anything', () => {
    const [count, other] = [signal(0), signal(0)];
    const element = create(
      class extends Component() {
        connected() {
          count.get();
        }
        render() {
          return count.get();
        }
      },
    );
    const parent = container();
    let runs = 0;
    const stop = effect(() => {
      runs++;
      other.get();
      parent.append(element);
    });
    count.set(1);
    flush();
    expect(runs).to.equal(1);
    stop();
    count.set(2);
    flush();
    expect(element.shadowRoot.textContent).to.equal('2');
  });

  it('calls @event listeners with the element as this', () => {
    const pressed = [];
    const element = place(
      class extends Component() {
        press() {
          pressed.push(this);
        }
        render() {
          return html`<button @click=${this.press}></button>`;
        }
      },
    );
    element.shadowRoot.querySelector('button').click();
    expect(pressed).to.have.members([element]);
  });

  it('applies host() to itself, beside what the page put there', () => {
    const element = create(
      class extends Component({ props: { count: prop.number({ default: 0 }) } }) {
        host() {
          return [classes({ even: () => this.count % 2 === 0 }), on('click', () => this.count++)];
        }
        render() {
          return nothing;
        }
      },
    );
    element.className = 'mine';
    container().append(element);
    expect(element.className).to.equal('mine even');
    element.click();
    flush();
    expect(element.className).to.equal('mine');
    element.remove();
    flush();
    element.click();
    expect(element.count).to.equal(1);
    container().append(element);
    element.click();
    flush();
    expect([element.count, element.className]).to.eql([2, 'mine even']);
  });

  it('has one ElementInternals, which a form can use', () => {
    const element = create(
      class extends Component() {
        static formAssociated = true;
        connected() {
          this.internals.setFormValue('blue');
        }
        render() {
          return nothing;
        }
      },
    );
    element.setAttribute('name', 'colour');
    const form = show(html`<form></form>`).querySelector('form');
    form.append(element);
    expect(element.internals).to.equal(element.internals);
    expect(new FormData(form).get('colour')).to.equal('blue');
  });
});

describe('an error in an element', () => {
  it(
    'goes from render() to reportError, and the page and the element go on',
    failsOnServer(/^even$/, () => {
      const errors = captureErrors();
      const count = signal(0);
      const failure = new Error('even');
      const tag = defineUnique(
        class extends Component() {
          render() {
            if (count.get() % 2 === 0) throw failure;
            return html`${count.get()}`;
          }
        },
      );
      const page = show(html`${tagged(tag)()}${count}`);
      const element = page.firstElementChild;
      const shown = [1, 2, 3].map((value) => {
        count.set(value);
        flush();
        return page.textContent + element.shadowRoot.textContent;
      });
      expect(shown).to.eql(['11', '21', '33']);
      expect(errors).to.eql([failure, failure]);
    }),
  );

  it(
    'in host() or connected() does not stop it rendering',
    failsOnServer(/^host$/, () => {
      const errors = captureErrors();
      const element = place(
        class extends Component() {
          host() {
            throw new Error('host');
          }
          connected() {
            throw new Error('connected');
          }
          render() {
            return 'shown';
          }
        },
      );
      expect(errors.map((error) => error.message)).to.eql(['host', 'connected']);
      expect(element.shadowRoot.textContent).to.equal('shown');
    }),
  );

  it(
    'names a missing render()',
    failsOnServer(/^<test-element-\d+> has no render\(\) method\.$/, () => {
      const errors = captureErrors();
      const element = place(class extends Component() {});
      expect(errors[0].message).to.contain(
        __DEV__ ? `<${element.localName}> has no render()` : 'render',
      );
    }),
  );
});

describe('moving and removing an element', () => {
  function logged() {
    const log = [];
    const shared = signal(0);
    const Clicks = view(() => {
      const clicks = signal(0);
      effect(() => {
        log.push('view effect');
      });
      return html`<button @click=${() => increment(clicks)}>${clicks}</button>`;
    });
    const element = place(
      class extends Component({ styles: css`p { order: 7 }` }) {
        connected() {
          log.push(`connected ${this.shadowRoot.querySelector('p').textContent}`);
          effect(() => {
            log.push(`effect ${shared.get()}`);
          });
          onCleanup(() => log.push('cleanup'));
        }
        render() {
          log.push('render');
          return html`<p>${shared}${html`<b>${shared}</b>`}</p>${Clicks()}`;
        }
      },
    );
    log.length = 0;
    return { element, root: element.shadowRoot, log, shared };
  }

  it('changes nothing in a move', async () => {
    const { element, root, log, shared } = logged();
    const paragraph = root.querySelector('p');
    container().append(element);
    element.remove();
    container().append(element);
    await settled();
    expect(log).to.eql([]);
    expect(root.adoptedStyleSheets).to.have.length(1);
    shared.set(1);
    container().append(element);
    await settled();
    expect([log, paragraph.textContent]).to.eql([['effect 1'], '11']);
  });

  it('lets go within a microtask, and skips an update that was waiting', async () => {
    const { element, root, log, shared } = logged();
    shared.set(1);
    element.remove();
    await Promise.resolve();
    expect(log).to.eql(['cleanup']);
    shared.set(2);
    await settled();
    expect([log, root.querySelector('p').textContent]).to.eql([['cleanup'], '00']);
  });

  it('keeps DOM and state when put back, shows current values and runs its effects again', async () => {
    const { element, root, log, shared } = logged();
    const button = root.querySelector('button');
    for (const round of [1, 2]) {
      button.click();
      element.remove();
      await new Promise((resolve) => setTimeout(resolve));
      shared.set(round);
      log.length = 0;
      container().append(element);
      expect(log).to.eql(['view effect', `connected ${round}${round}`, `effect ${round}`]);
      expect(root.querySelector('button')).to.equal(button);
      expect(button.textContent).to.equal(`${round}`);
    }
    shared.set(3);
    flush();
    expect(root.querySelector('p').textContent).to.equal('33');
  });

  it("disconnects and reconnects lit-html's async directives, but not in a move", () => {
    const log = [];
    const watched = directive(
      class extends AsyncDirective {
        render() {
          return 'x';
        }
        disconnected() {
          log.push('off');
        }
        reconnected() {
          log.push('on');
        }
      },
    );
    const element = place(
      class extends Component() {
        render() {
          return html`<p title=${watched()}>${when(true, () => html`${watched()}`)}</p>`;
        }
      },
    );
    container().append(element);
    flush();
    expect(log).to.eql([]);
    element.remove();
    flush();
    container().append(element);
    expect(log).to.eql(['off', 'off', 'on', 'on']);
  });

  it('may move itself in connected()', () => {
    const target = container();
    let calls = 0;
    const element = place(
      class extends Component() {
        connected() {
          calls++;
          target.append(this);
        }
        render() {
          return 'shown';
        }
      },
    );
    flush();
    expect([calls, element.parentNode]).to.eql([1, target]);
  });

  for (const pause of [false, true]) {
    it(`works, with its styles, ${pause ? 'put back in' : 'moved into'} an iframe and back`, async () => {
      const { element, root, shared } = logged();
      for (const parent of [(await frame()).body, container()]) {
        element.remove();
        if (pause) flush();
        parent.append(element);
        increment(shared);
        root.querySelector('button').click();
        await settled();
        expect(root.textContent.replace(/\s/g, '')).to.equal(`${shared.get()}`.repeat(3));
        expect(getComputedStyle(root.querySelector('p')).order).to.equal('7');
        expect(root.adoptedStyleSheets).to.have.length(1);
      }
    });
  }

  // Only Chromium lets a page run the garbage collector.
  if (globalThis.gc) {
    it('is collected while the signals that it read live on', async () => {
      const shared = signal(1);
      const Inner = view(() => html`${() => shared.get()}`);
      class Child extends Component({
        props: { value: prop.number({ required: true, reflect: true }) },
        pageStyles: true,
      }) {
        double = computed(() => shared.get() * this.value);
        host() {
          return [classes({ shared }), on('click', () => this)];
        }
        connected() {
          effect(() => this.double.get());
        }
        render() {
          return html`<p title="a ${shared}" ${use(() => shared.get())}>${this.double}</p>
            ${html`${shared}`} ${[shared]} ${Inner()} ${when(shared, () => shared.get())}
            ${each(
              () => [shared.get()],
              (item) => item,
              () => html`${shared}`,
            )}`;
        }
      }
      const child = tagged(defineUnique(Child), '.value');
      class Parent extends Component() {
        render() {
          return child(shared);
        }
      }
      const page = container();
      const references = (() => {
        const parent = page.appendChild(create(Parent));
        parent.remove();
        flush();
        page.append(parent);
        const child = parent.shadowRoot.firstElementChild;
        expect(child.shadowRoot.querySelector('p').textContent).to.equal('1');
        parent.remove();
        // This one still waits for its required prop.
        const waiting = page.appendChild(new Child());
        waiting.remove();
        return [parent, child, waiting].map((element) => new WeakRef(element));
      })();
      for (let attempt = 0; attempt < 10 && references.some((item) => item.deref()); attempt++) {
        await new Promise(requestAnimationFrame);
        await gc({ type: 'major', execution: 'async' });
      }
      expect(references.map((item) => item.deref() === undefined)).to.eql([true, true, true]);
      expect(shared.get()).to.equal(1);
    });
  }
});
