import { expect } from 'chai';
import { LitElement } from 'lit';
import {
  bind,
  boundary,
  Component,
  computed,
  css,
  each,
  effect,
  flush,
  html,
  on,
  prop,
  on,
  onCleanup,
  resource,
  signal,
  use,
  view,
  when,
} from 'sconce';
import { microtasks } from '../../test/support/async.js';
import {
  captureErrors,
  captureWarnings,
  container,
  defineUnique,
  show,
} from '../../test/support/dom.js';
import { inShadows, place, tagged } from '../../test/support/elements.js';
import { set } from '../../test/support/probe.js';

/** A class whose methods are `members`, inside another component, which must not get the blame. */
function showInside(members, Base = Component()) {
  const type = class Failing extends Base {};
  Object.assign(type.prototype, { render() {} }, members);
  const tag = defineUnique(type);
  show(inShadows(1, tagged(tag)));
  flush();
  return tag;
}

const loop = () => {
  const count = signal(0);
  effect(() => count.set(count.get() + 1));
};
const cycle = () => {
  const self = computed(() => self.get());
  return self;
};

describe("one of Sconce's errors starts with its element's tag, in development", () => {
  for (const [text, members, Base] of [
    ['An effect or render never settles', { connected: loop }],
    [
      'An effect or render never settles',
      {},
      class extends Component() {
        loop = loop();
      },
    ],
    ['each() needs an iterable', { render: () => html`<p>${each(signal(5), String, String)}</p>` }],
    ['when() takes its branches', { render: () => html`${view(() => when(true, 'a'))()}` }],
    ['Cycle', { render: () => html`${cycle()}` }],
    ['A computed cannot write', { render: () => computed(() => signal(0).set(1)) }],
    ['<p>: expected a modifier', { render: () => html`<p ${[use(() => {}), 'a']}></p>` }],
    ['<p>: bind() needs an input', { render: () => html`<p ${bind(signal(''))}></p>` }],
    ['@click takes a listener', { render: () => html`<p @click=${signal()}></p>` }],
    ['resource() takes a function', { render: () => html`<p ${use(() => resource(1))}></p>` }],
    ['css takes only', { host: () => css`${'a'}` }],
  ]) {
    it(`${text}${Base ? ', from a class field' : ''}`, () => {
      const errors = captureErrors();
      const tag = showInside(members, Base);
      expect(errors).to.have.length(1);
      expect(
        errors[0].message.startsWith((__DEV__ ? `<${tag}>: ` : '') + text),
        errors[0].message,
      ).to.equal(true);
    });
  }

  it('also in a later update, and in a Lit element', async () => {
    const errors = captureErrors();
    const items = signal([]);
    const render = () =>
      html`${each(
        computed(() => items.get()),
        String,
        String,
      )}`;
    const tags = [showInside({ render }), showInside({ render }, LitElement)];
    await microtasks();
    set(items, 5);
    expect(errors.map(({ message }) => message.split('each()')[0])).to.deep.equal(
      tags.map((tag) => (__DEV__ ? `<${tag}>: ` : '')),
    );
  });

  it('and no tag is left over for code that belongs to no element', () => {
    captureErrors();
    container().append(document.createElement(showInside({ render: cycle })));
    expect(() => when(true, 'a')).to.throw(/^when\(\) takes/);
  });
});

describe('in development', function () {
  before(function () {
    if (!__DEV__) this.skip();
  });

  it("an error of lit-html's parser starts with the tag", () => {
    const errors = captureErrors();
    const tag = showInside({ render: () => html`<p id=${1} id=${2}></p>` });
    expect(errors[0].message).to.match(new RegExp(`^<${tag}>: Detected duplicate attribute`));
  });

  it("the app's own error keeps its message, and gets the tag in its stack", () => {
    const tag = defineUnique(
      class extends Component() {
        render() {
          throw new RangeError('own');
        }
      },
    );
    let caught;
    show(
      boundary(
        () => inShadows(1, tagged(tag)),
        (error) => void (caught = error),
      ),
    );
    expect([caught.message, caught.stack.match(/in <.*/g)]).to.deep.equal(['own', [`in <${tag}>`]]);
  });

  it('an error from a listener or from normalize gets the tag in its stack', () => {
    const errors = [];
    const fail = () => {
      errors.push(new Error('own'));
      throw errors.at(-1);
    };
    const element = place(
      class extends Component({ props: { size: prop.number({ normalize: fail }) } }) {
        render() {
          return html`<p @click=${fail} ${on('click', fail)}></p>`;
        }
      },
    );
    // The test runner would take the listeners' errors for the test's, and log them.
    const [{ onerror }, { error }] = [window, console];
    window.onerror = () => true;
    console.error = () => {};
    element.shadowRoot.querySelector('p').click();
    window.onerror = onerror;
    console.error = error;
    expect(() => (element.size = 1)).to.throw('own');
    expect(errors.map(({ stack }) => stack.match(/in <.*/g))).to.deep.equal(
      Array(3).fill([`in <${element.localName}>`]),
    );
  });

  it('the console says where a thrown value that nobody handles came from', () => {
    const [errors, lines, original] = [captureErrors(), [], console.info];
    console.info = (line) => lines.push(line);
    const tag = showInside({ connected: () => Promise.prototype.then.call(0) });
    console.info = original;
    expect([errors.length, lines]).to.deep.equal([
      1,
      [`<${tag}>: the next error came from this element.`],
    ]);
  });

  for (const [code, members] of [
    ['misplaced-value', { render: () => html`<input ${'disabled'} />`, connected() {} }],
    ['repeated-key', { render: () => each([1, 1], String, String) }],
    ['misplaced-value', { render: () => html`${(_element) => {}}` }],
    [
      'no-owner',
      {
        render: () =>
          html`<p @click=${() => onCleanup(() => {})} ${use((p) => queueMicrotask(() => p.click()))}></p>`,
      },
    ],
    [
      'no-owner',
      {
        connected() {
          this.click();
        },
        host: () => on('click', () => onCleanup(() => {})),
      },
    ],
  ]) {
    it(`a warning starts with the tag: ${code} in ${Object.keys(members)}`, async () => {
      const warnings = captureWarnings();
      const tag = showInside(members);
      await microtasks();
      expect(warnings).to.have.length(1);
      expect(warnings[0]).to.match(new RegExp(`^<${tag}>: .*\\[${code}]$`));
    });
  }
});
