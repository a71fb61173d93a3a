import { expect } from 'chai';
import { bind, Component, define, flush, html, increment, prop, properties } from 'sconce';
import { until } from '../../test/support/async.js';
import { enter } from '../../test/support/controls.js';
import {
  captureWarnings,
  container,
  defineUnique,
  expectWarnings,
  show,
  uniqueTag,
} from '../../test/support/dom.js';
import { parse, place, tagged, visibleText } from '../../test/support/elements.js';
import { browserOnly } from '../../test/support/hydration-marks.js';

const rating = (options) =>
  class extends Component({ props: { maxStars: prop.number({ default: 1, ...options }) } }) {
    render() {
      return html`${this.$.maxStars}<input type="number" ${bind(this.$.maxStars)} />`;
    }
  };

// Each halves what it is given, so a second call would show.
const halvers = {
  'a setter that calls super': (options) =>
    class extends rating(options) {
      #divisor = 2;
      get maxStars() {
        return super.maxStars;
      }
      set maxStars(value) {
        super.maxStars = value / this.#divisor;
      }
    },
  "a setter that writes the prop's signal": (options) =>
    class extends rating(options) {
      get maxStars() {
        return this.$.maxStars.get();
      }
      set maxStars(value) {
        this.$.maxStars.set(value / 2);
      }
    },
  'an inherited setter': (options) =>
    class extends Component(
      { props: { other: prop.string() } },
      halvers['a setter that calls super'](options),
    ) {},
  normalize: (options) => rating({ ...options, normalize: (value) => value / 2 }),
};

for (const [name, make] of Object.entries(halvers)) {
  describe(`${name} gets each value once`, () => {
    for (const reflect of [false, true]) {
      it(`from the property, its signal, an attribute and bind(), with reflect: ${reflect}`, () => {
        const element = parse(`<${defineUnique(make({ reflect }))} max-stars="4">`);
        const seen = [element.maxStars];
        for (const write of [
          () => (element.maxStars = 6),
          () => element.$.maxStars.set(8),
          () => increment(element.$.maxStars, 6),
          () => element.setAttribute('max-stars', '12'),
          () => enter(element.shadowRoot.querySelector('input'), '14'),
        ]) {
          write();
          flush();
          seen.push(element.maxStars);
        }
        expect(seen).to.deep.equal([2, 3, 4, 5, 6, 7]);
        expect(element.getAttribute('max-stars')).to.equal(reflect ? '7' : '12');
        expect(element.shadowRoot.querySelector('input').value).to.equal('7');
      });
    }

    it('from a template', () => {
      const tag = defineUnique(make({ reflect: true }));
      const strings = Object.assign([`<${tag} `, `></${tag}>`], { raw: [] });
      const root = show([
        tagged(tag, 'max-stars')(4),
        tagged(tag, '.maxStars')(6),
        html(strings, properties({ maxStars: 8 })),
      ]);
      expect(visibleText(root)).to.equal('234');
      expect([...root.children].map((each) => each.getAttribute('max-stars'))).to.deep.equal([
        '4',
        '3',
        '4',
      ]);
    });

    it(
      'from before its lazy definition',
      browserOnly('A server renders only tags that are defined.', async () => {
        const warnings = captureWarnings();
        const tag = uniqueTag();
        const root = Object.assign(container(), {
          innerHTML: ['max-stars="4"', 'maxStars="6"', '', 'max-stars="2"']
            .map((text) => `<${tag} ${text}></${tag}>`)
            .join(''),
        });
        root.children[2].maxStars = 8;
        root.children[3].maxStars = 10;
        define(tag, async () => make());
        await until(() => root.lastChild.shadowRoot);
        expect(visibleText(root)).to.equal('2345');
        expectWarnings(warnings);
      }),
    );
  });
}

it('gives a setter the default when the attribute is removed or bad, and does not normalize it', () => {
  captureWarnings();
  const [withSetter, withOption] = [halvers['a setter that calls super'], halvers.normalize].map(
    (make) => parse(`<${defineUnique(make({ default: 10 }))} max-stars="4">`),
  );
  withSetter.removeAttribute('max-stars');
  withOption.setAttribute('max-stars', 'many');
  expect([withSetter.maxStars, withOption.maxStars]).to.deep.equal([5, 10]);
});

it('gives a setter the default in the place of undefined, which then adds no attribute', () => {
  const element = place(
    class extends rating({ reflect: true }) {
      set maxStars(value) {
        super.maxStars = Math.min(value, 5);
      }
    },
    { maxStars: 9 },
  );
  expect([element.maxStars, element.getAttribute('max-stars')]).to.deep.equal([5, '5']);
  element.maxStars = undefined;
  expect([element.maxStars, element.getAttribute('max-stars')]).to.deep.equal([1, null]);
});

it('gives setters the attributes in the order of the markup', () => {
  const tag = defineUnique(
    class extends Component({
      props: { value: prop.number(), max: prop.number({ default: 10 }) },
    }) {
      set value(value) {
        super.value = Math.min(value, this.max);
      }
      render() {
        return html`${this.value}`;
      }
    },
  );
  expect(visibleText(parse(`<${tag} max="100" value="50"></${tag}>`))).to.equal('50');
});

it('keeps a setter when a subclass declares its prop again', () => {
  const Base = halvers['a setter that calls super']();
  const type = class extends Component(
    { props: { maxStars: prop.number({ default: 9 }) } },
    Base,
  ) {};
  const element = parse(`<${defineUnique(type)} max-stars="4">`);
  const seen = [element.maxStars];
  element.maxStars = 6;
  expect([...seen, element.maxStars]).to.deep.equal([2, 3]);
});

describe('a value from before a lazy definition', () => {
  async function upgraded(type, markup, values) {
    const tag = uniqueTag();
    const element = Object.assign(container(), {
      innerHTML: `<${tag} ${markup}></${tag}>`,
    }).firstChild;
    Object.assign(element, values);
    define(tag, async () => type);
    await until(() => element.shadowRoot);
    return element;
  }
  const test = (name, run) =>
    it(name, browserOnly('A server renders only tags that are defined.', run));

  test('reaches a setter that belongs to no prop, as later values do', async () => {
    const type = class extends rating() {
      log = [];
      set data(value) {
        this.log.push(value);
      }
    };
    const element = await upgraded(type, '', { data: 1, other: 2 });
    element.data = 3;
    expect([element.log, element.other]).to.deep.equal([[1, 3], 2]);
  });

  test('reaches its setter after the attributes, as in a template', async () => {
    const type = class extends Component({
      props: { value: prop.number(), max: prop.number({ default: 5 }) },
    }) {
      set value(value) {
        super.value = Math.min(value, this.max);
      }
      render() {}
    };
    expect((await upgraded(type, 'max="10"', { value: 8 })).value).to.equal(8);
  });

  test('warns if a framework has written it as an attribute that the prop does not have', async () => {
    const warnings = captureWarnings();
    const type = class extends Component({ props: { items: prop.value() } }) {
      render() {}
    };
    await upgraded(type, 'items="1,2"', {});
    expectWarnings(warnings, 'the prop "items" has no attribute');
  });
});

it('lets a setter write later, and a class with only a getter write its signal', async () => {
  const delayed = place(
    class extends rating() {
      get maxStars() {
        return super.maxStars;
      }
      set maxStars(value) {
        queueMicrotask(() => (super.maxStars = value));
      }
    },
  );
  const readOnly = place(
    class extends rating() {
      get maxStars() {
        return super.maxStars;
      }
    },
  );
  delayed.maxStars = 3;
  readOnly.$.maxStars.set(4);
  await until(() => delayed.maxStars === 3);
  expect(readOnly.maxStars).to.equal(4);
  expect(() => (readOnly.maxStars = 5)).to.throw(TypeError);
});

it('normalizes every kind of prop', () => {
  const element = parse(
    `<${defineUnique(
      class extends Component({
        props: {
          text: prop.string({ normalize: (text) => text.trim() }),
          flag: prop.boolean({ normalize: (flag) => !flag }),
          list: prop.json({ normalize: (list) => list.toSorted() }),
          size: prop.oneOf(['s', 'm'], { normalize: () => 's' }),
          link: prop.custom({
            parse: (text) => new URL(text),
            normalize: (url) => new URL('/', url),
          }),
          any: prop.value({ normalize: (value) => [value] }),
        },
      }) {
        render() {}
      },
    )} text=" a " flag list="[2,1]" size="m" link="https://a.test/b">`,
  );
  element.any = 1;
  const { text, flag, list, size, link, any } = element;
  expect([text, flag, list, size, link.href, any]).to.deep.equal([
    'a',
    false,
    [1, 2],
    's',
    'https://a.test/',
    [1],
  ]);
});

describe("an attribute with the prop's own name", () => {
  it('is read whenever it is parsed, set or removed', () => {
    const element = parse(`<${defineUnique(rating())} maxStars="7">`);
    expect(visibleText(element)).to.equal('7');
    element.setAttribute('maxStars', '8');
    expect(element.maxStars).to.equal(8);
    element.removeAttribute('maxStars');
    expect(element.maxStars).to.equal(1);
  });

  it('gives way to the one with dashes, for as long as that is there', () => {
    const element = parse(`<${defineUnique(rating())} max-stars="2" maxStars="7">`);
    element.setAttribute('maxStars', '8');
    expect(element.maxStars).to.equal(2);
    element.removeAttribute('max-stars');
    expect(element.maxStars).to.equal(8);
  });

  it('is left to another prop whose attribute it is, and reaches a subclass that spreads the list', () => {
    const Base = Component({
      props: { userName: prop.string(), username: prop.string(), lastSeen: prop.string() },
    });
    const tag = defineUnique(
      class extends Base {
        static observedAttributes = [...super.observedAttributes, 'other'];
        render() {}
      },
    );
    expect(parse(`<${tag} username="a" lastSeen="b">`)).to.include({
      userName: undefined,
      username: 'a',
      lastSeen: 'b',
    });
  });
});

describe('prop.custom', () => {
  const calendar = (options) =>
    class extends Component({
      props: {
        day: prop.custom({
          parse: (text) => new Date(text),
          format: (date) => date.toISOString().slice(0, 10),
          ...options,
        }),
      },
    }) {
      render() {
        return this.day?.getUTCDate();
      }
    };

  it('parses the attribute, and reflects the very value that it is given', () => {
    const element = parse(`<${defineUnique(calendar({ reflect: true }))} day="2026-03-05">`);
    expect(visibleText(element)).to.equal('5');
    const day = new Date('2026-04-06T12:00Z');
    element.day = day;
    expect([element.day === day, element.getAttribute('day')]).to.deep.equal([true, '2026-04-06']);
    element.day = undefined;
    expect(element.hasAttribute('day')).to.equal(false);
  });

  it('reflects a property that its template gives it', () => {
    const root = show(
      tagged(defineUnique(calendar({ reflect: true })), '.day')(new Date('2026-03-05')),
    );
    expect(root.firstElementChild.getAttribute('day')).to.equal('2026-03-05');
  });

  it('keeps its default, with a warning, when parse throws or gives undefined', () => {
    const fallback = new Date(0);
    const read = (text) => (text ? JSON.parse(text) : undefined);
    const element = place(calendar({ parse: read, default: fallback }));
    const warnings = captureWarnings();
    for (const text of ['{', '']) {
      element.setAttribute('day', text);
      expect(element.day).to.equal(fallback);
    }
    expectWarnings(warnings, 'day="{" is not accepted by its parse function', '[bad-attribute]');
  });

  it('names the element in the stack of an error from format', () => {
    const element = place(
      class extends Component({
        props: {
          day: prop.custom({ parse: Date, format: (day) => day.toISOString(), reflect: true }),
        },
      }) {
        render() {}
      },
    );
    expect(() => (element.day = new Date(NaN)))
      .to.throw(RangeError)
      .that.satisfies(({ stack }) => stack.endsWith(`in <${element.localName}>`) === __DEV__);
  });

  it('warns of an invalid date', () => {
    const element = place(calendar());
    const warnings = captureWarnings();
    element.setAttribute('day', 'soon');
    expectWarnings(warnings, 'day="soon" was parsed as Invalid Date');
  });

  it(
    'needs a parse function',
    browserOnly('It renders nothing.', function () {
      if (!__DEV__) this.skip();
      expect(() => prop.custom({ format: String })).to.throw('takes a parse function');
      expect(() => Component({ props: { a: prop.number({ normalize: 5 }) } })).to.throw(
        'must be a function',
      );
    }),
  );
});
