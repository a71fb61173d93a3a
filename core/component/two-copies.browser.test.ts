import { expect } from 'chai';
import * as one from 'sconce';
import * as other from '../../dist/sconce.min.js';
import { show, uniqueTag } from '../../test/support/dom.js';
import { visibleText } from '../../test/support/elements.js';
import { becomes } from '../../test/support/using.js';

describe('two copies of Sconce on one page', () => {
  it('nest in each other, with props, bind, events and context', async () => {
    expect(other.Component).not.to.equal(one.Component);
    const [outer, inner] = [uniqueTag(), uniqueTag()];
    const markup = (text) => Object.assign(text.split('#'), { raw: [] });
    const make = (sconce, render) =>
      class extends sconce.Component({
        props: { count: sconce.prop.number() },
        events: { step: sconce.event() },
      }) {
        theme = this.inject(sconce.createContext('theme'), 'none');
        render = render;
      };
    const wire = { property: 'count', event: 'step' };
    one.define(
      inner,
      make(one, function () {
        return one.html`<button @click=${() => this.emit('step', ++this.count)}>${this.$.count} ${this.theme}</button>`;
      }),
    );
    other.define(
      outer,
      make(other, function () {
        return other.html(
          markup(`#|<${inner} # #></${inner}>`),
          this.theme,
          other.bind(this.$.count, wire),
          other.relay('step'),
        );
      }),
    );
    const [count, theme] = [one.signal(1), one.signal('dark')];
    const root = show(
      one.html(
        markup(`<${outer} # #></${outer}>`),
        one.bind(count, wire),
        one.provide(one.createContext('theme'), theme),
      ),
    );
    await becomes(() => visibleText(root), 'dark|1 dark');
    root
      .querySelector(outer)
      .shadowRoot.querySelector(inner)
      .shadowRoot.querySelector('button')
      .click();
    expect(count.get()).to.equal(2);
    count.set(7);
    theme.set('light');
    await becomes(() => visibleText(root), 'light|7 light');
  });
});
