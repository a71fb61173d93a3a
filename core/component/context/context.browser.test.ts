import { ContextConsumer, ContextProvider, ContextRoot } from '@lit/context';
import { expect } from 'chai';
import { html as litHtml, LitElement } from 'lit';
import {
  asIs,
  Component,
  createContext,
  define,
  each,
  flush,
  html,
  inject,
  provide,
  signal,
  view,
} from 'sconce';
import { microtasks } from '../../../test/support/async.js';
import { container, defineUnique, show, uniqueTag } from '../../../test/support/dom.js';
import { inShadows, tagged, visibleText } from '../../../test/support/elements.js';
import { browserOnly } from '../../../test/support/hydration-marks.js';
import { set } from '../../../test/support/probe.js';

const theme = createContext('theme');
const Badge = view(() => html`${inject(theme, 'none')};`);

class Reader extends Component() {
  theme = this.inject(theme, 'none');
  render() {
    return html`${this.theme};`;
  }
}
const reader = tagged(defineUnique(Reader));

const providerOf = (value) =>
  class extends Component() {
    host() {
      return provide(theme, value);
    }
    render() {
      return html`<slot></slot>`;
    }
  };

describe('context', () => {
  it('gives components and views the nearest value in their first render, through shadow roots', () => {
    const deep = inShadows(2, () => [reader(), Badge()]);
    const rows = each(
      [1, 2],
      String,
      () => html`<i ${provide(theme, 'row')}></i>${html`${Badge()}`}`,
    );
    const root = show(
      html`${reader()}${Badge()}<p ${provide(theme, 'a')}>${deep}<b ${provide(theme, 'b')}>${reader()}${rows}</b></p>`,
    );
    expect(visibleText(root)).to.equal('none;none;a;a;b;b;b;');
  });

  it('follows a live value at once, and hands over a signal wrapped in asIs', () => {
    const mode = signal('a');
    const root = show(
      html`<p ${provide(theme, mode)}>${reader()}</p><p ${provide(theme, asIs(mode))}>${reader()}</p>`,
    );
    const [first, second] = [...root.children].map((child) => child.firstElementChild);
    mode.set('b');
    expect([first.theme.get(), second.theme.get()]).to.have.ordered.members(['b', mode]);
  });

  it('finds a provider that is defined after its consumer', async () => {
    const tag = uniqueTag();
    const root = show(html`<p ${provide(theme, 'far')}></p>`);
    root.firstElementChild.appendChild(document.createElement(tag)).append(new Reader());
    expect(visibleText(root)).to.equal('far;');
    define(tag, providerOf('near'));
    await microtasks();
    expect(visibleText(root)).to.equal('near;');
  });

  it('follows a provider that comes and goes around its consumers', () => {
    const isProviding = signal(false);
    const root = show(
      html`<p ${() => isProviding.get() && provide(theme, 'a')}>${reader()}${Badge()}</p>`,
    );
    set(isProviding, true);
    expect(visibleText(root)).to.equal('a;a;');
    set(isProviding, false);
    expect(visibleText(root)).to.equal('none;none;');
  });

  it('finds the new provider of a consumer that moves, or comes back', async () => {
    const root = show(
      html`<p ${provide(theme, 'a')}>${inShadows(1, () => [reader(), Badge()])}</p><p ${provide(theme, 'b')}></p>`,
    );
    const moved = root.firstElementChild.firstElementChild;
    root.lastElementChild.append(moved);
    flush();
    expect(visibleText(root)).to.equal('b;b;');
    moved.remove();
    await microtasks();
    root.append(moved);
    expect(visibleText(root)).to.equal('none;none;');
  });

  it('lets a component take a context from above, and give its own to what it renders', () => {
    class Nested extends Component() {
      host() {
        return provide(theme, () => `${this.inject(theme).get()}+`);
      }
      render() {
        return reader();
      }
    }
    expect(
      visibleText(show(html`<p ${provide(theme, 'a')}>${tagged(defineUnique(Nested))()}</p>`)),
    ).to.equal('a+;');
  });

  it(
    'says where inject can be called',
    browserOnly('It makes no element.', () => {
      expect(() => inject(theme)).to.throw('use this.inject()');
    }),
  );
});

describe('context with @lit/context', () => {
  class LitReader extends LitElement {
    theme = new ContextConsumer(this, { context: theme, subscribe: true });
    render() {
      return litHtml`${this.theme.value};`;
    }
  }
  const litReader = tagged(defineUnique(LitReader));

  it('provides to a Lit consumer, and hands it over to a nearer provider and back', async () => {
    const [mode, isNearer] = [signal('a'), signal(false)];
    const root = show(
      html`<p ${provide(theme, mode)}><b ${() => isNearer.get() && provide(theme, 'near')}>${litReader()}</b></p>`,
    );
    const seen = [];
    for (const step of [
      () => {},
      () => mode.set('b'),
      () => isNearer.set(true),
      () => mode.set('c'),
      () => isNearer.set(false),
    ]) {
      step();
      await microtasks();
      seen.push(visibleText(root));
    }
    expect(seen.join('')).to.equal('a;b;near;near;c;');
  });

  it(
    'reaches a Lit consumer that came first, under a ContextRoot',
    browserOnly('A server renders only tags that are defined.', async () => {
      const root = container();
      const tag = uniqueTag();
      new ContextRoot().attach(root);
      root.appendChild(document.createElement(tag)).append(new LitReader());
      define(tag, providerOf('late'));
      await microtasks();
      expect(visibleText(root)).to.equal('late;');
    }),
  );

  it('consumes from a Lit provider, even a late one, and unsubscribes on removal', async () => {
    const tag = uniqueTag();
    const element = container().appendChild(document.createElement(tag));
    element.append(...show([reader(), inShadows(1, Badge)]).children);
    define(
      tag,
      class extends LitElement {
        provider = new ContextProvider(this, { context: theme, initialValue: 'a' });
        render() {
          return litHtml`<slot></slot>`;
        }
      },
    );
    await microtasks();
    expect(visibleText(element)).to.equal('a;a;');
    element.provider.setValue('b');
    await microtasks();
    expect(visibleText(element)).to.equal('b;b;');
    element.replaceChildren();
    await microtasks();
    expect(element.provider.subscriptions.size).to.equal(0);
  });
});
