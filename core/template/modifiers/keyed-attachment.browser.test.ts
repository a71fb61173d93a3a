import { expect } from 'chai';
import { asIs, attributes, classes, html, mount, properties, signal, styles } from 'sconce';
import { showElement } from '../../../test/support/controls.js';
import { afterTest, captureErrors, container } from '../../../test/support/dom.js';
import { set } from '../../../test/support/probe.js';

describe('attributes', () => {
  it('sets text, numbers and booleans, spelling out those of ARIA', () => {
    const values = { title: '<b>', tabindex: 0, hidden: true, inert: false, 'aria-busy': false };
    const element = showElement(html`<p ${attributes(values)}></p>`);
    const found = [...element.attributes].map(({ name, value }) => `${name}=${value}`);
    expect(found).to.deep.equal(['title=<b>', 'tabindex=0', 'hidden=', 'aria-busy=false']);
  });

  it('removes one for null, and goes back to the markup for undefined', () => {
    const title = signal('live');
    const element = showElement(html`<p title="own" ${attributes({ title })}></p>`);
    expect(element.title).to.equal('live');
    set(title, null);
    expect(element.hasAttribute('title')).to.equal(false);
    set(title, undefined);
    expect(element.title).to.equal('own');
  });

  it('touches only what has changed', () => {
    const id = signal('a');
    const element = showElement(html`<p ${attributes({ id, title: () => 'same' })}></p>`);
    const observer = new MutationObserver(() => {});
    observer.observe(element, { attributes: true });
    set(id, 'b');
    expect(observer.takeRecords().map((record) => record.attributeName)).to.deep.equal(['id']);
  });

  it('refuses names that would run text as code, and sets the rest', () => {
    const errors = captureErrors();
    const values = { onClick: 'go()', srcdoc: '<p>', online: 'yes' };
    expect(showElement(html`<p ${attributes(values)}></p>`).getAttributeNames()).to.deep.equal([
      'online',
    ]);
    expect(errors.join()).to.match(/refuses "onClick".*refuses "srcdoc"/);
  });
});

describe('properties', () => {
  it('follows live values, and passes on handlers and asIs values', () => {
    const items = signal([1]);
    const format = (item) => item;
    const values = { items, size: () => items.get().length, format, source: asIs(items) };
    const element = showElement(html`<p ${properties(values)}></p>`);
    set(items, [1, 2]);
    expect(element).to.include({ items: items.get(), size: 2, format, source: items });
  });

  it('gives back the old value for undefined', () => {
    const title = signal('a');
    const element = showElement(html`<p title="own" ${properties({ title })}></p>`);
    set(title, undefined);
    expect(element.title).to.equal('own');
  });

  it('refuses to set markup', () => {
    const errors = captureErrors();
    expect(showElement(html`<p ${properties({ innerHTML: '<b></b>' })}></p>`).innerHTML).to.equal(
      '',
    );
    expect(errors.join()).to.match(/<p>: properties\(\) refuses "innerHTML"/);
  });
});

describe('styles', () => {
  it('takes names in either spelling, custom properties, zero and !important', () => {
    const values = { fontSize: '9px', 'z-index': 0, '--myGap': '4px', color: 'red !important' };
    expect(showElement(html`<p ${styles(values)}></p>`).style.cssText).to.equal(
      'font-size: 9px; z-index: 0; --myGap: 4px; color: red !important;',
    );
  });

  it('removes one for null, false or a bad value, and goes back to the markup for undefined', () => {
    const color = signal('red');
    const { style } = showElement(
      html`<p style="color: blue !important" ${styles({ color })}></p>`,
    );
    for (const value of [null, false, 'green; top: 0']) {
      set(color, 'red');
      expect(style.cssText).to.equal('color: red;');
      set(color, value);
      expect(style.cssText).to.equal('');
    }
    set(color, undefined);
    expect(style.cssText).to.equal('color: blue !important;');
  });

  it('works under a policy that forbids inline styles', async () => {
    const iframe = document.createElement('iframe');
    iframe.srcdoc = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'">`;
    await new Promise((onload) => container().append(Object.assign(iframe, { onload })));
    const { body } = iframe.contentDocument;
    const color = signal('blue');
    const style = () => `color: ${color.get()}`;
    afterTest(
      mount(html`<p ${styles({ color })}></p><p ${attributes({ style })}></p><p></p>`, body),
    );
    set(color, 'red');
    body.lastElementChild.setAttribute('style', style());
    expect([...body.children].map((child) => getComputedStyle(child).color)).to.deep.equal([
      'rgb(255, 0, 0)',
      'rgb(255, 0, 0)',
      'rgb(0, 0, 0)',
    ]);
  });
});

describe('classes', () => {
  it('follows truthiness, and leaves other classes alone', () => {
    const active = signal(1);
    const element = showElement(html`<p class="own" ${classes({ ' a  own ': active, b: 0 })}></p>`);
    element.classList.add('foreign');
    expect(element.className).to.equal('own a foreign');
    set(active, '');
    expect(element.className).to.equal('own foreign');
  });

  it('keeps a class while any entry or modifier wants it', () => {
    const wants = [signal(true), signal(true), signal(true)];
    const element = showElement(
      html`<p ${classes({ a: wants[0], 'a b': wants[1] })} ${classes({ a: wants[2] })}></p>`,
    );
    const seen = wants.map((want) => (set(want, false), element.className));
    expect(seen).to.deep.equal(['a b', 'a', '']);
  });
});

for (const [name, modifier, [first, second], value, get] of [
  [
    'attributes',
    attributes,
    ['title', 'lang'],
    'en',
    (element, name) => element.hasAttribute(name),
  ],
  ['properties', properties, ['title', 'lang'], 'en', (element, name) => element[name] !== ''],
  ['styles', styles, ['top', 'left'], '1px', (element, name) => element.style[name] !== ''],
  ['classes', classes, ['a', 'b'], true, (element, name) => element.classList.contains(name)],
]) {
  describe(`the record of ${name}`, () => {
    const present = (element) => [first, second].filter((name) => get(element, name));
    const only = (name) => modifier({ [name]: value });

    it('may be live, lose keys and be null', () => {
      const record = signal({ [first]: value });
      const element = showElement(html`<p ${modifier(record)}></p>`);
      set(record, { [second]: value });
      expect(present(element)).to.deep.equal([second]);
      set(record, null);
      expect(present(element)).to.deep.equal([]);
    });

    it('survives a change of places in a list, and is taken back at the end', () => {
      const list = signal([only(first), only(second)]);
      const element = showElement(html`<p ${list}></p>`);
      set(list, [only(second), only(first)]);
      expect(present(element)).to.deep.equal([first, second]);
      set(list, []);
      expect(present(element)).to.deep.equal([]);
    });

    it('goes on after an entry throws', () => {
      const errors = captureErrors();
      const element = showElement(
        html`<p ${modifier({ [first]: () => JSON.parse(''), [second]: value })}></p>`,
      );
      expect([present(element), errors.length]).to.deep.equal([[second], 1]);
    });

    it('is not a string', () => {
      const errors = captureErrors();
      showElement(html`<p ${modifier(first)}></p>`);
      expect(errors.join()).to.match(/needs an object of names and values, not a string/);
    });
  });
}
