import { Component, computed, css, define, event, html, prop } from 'sconce';
import { describe, expect, it, onTestFinished, vi } from 'vitest';

describe('a component in Node', () => {
  class Counter extends Component({
    props: { count: prop.number({ default: 1, reflect: true }) },
    events: { change: event() },
    styles: css`p { margin: 0 }`,
    pageStyles: true,
  }) {
    double = computed(() => this.count * 2);
    render() {
      return html`<p>${this.double.get()}</p>`;
    }
  }

  it('can be declared, made and asked to render, and adds no DOM globals', () => {
    const counter = new Counter();
    const details = [];
    counter.addEventListener('change', ({ detail }) => details.push(detail));
    counter.count = 2;
    counter.emit('change', counter.count);
    expect([counter.render().values, details]).toEqual([[4], [2]]);
    expect([globalThis.HTMLElement, globalThis.customElements, globalThis.document]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });

  it('can be defined, even twice', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    define('x-counter', Counter);
    define('x-counter', class extends Counter {});
    expect(warn).toHaveBeenCalledTimes(__DEV__ ? 1 : 0);
  });
});

describe.runIf(__DEV__)('Component() names the mistake', () => {
  it.each([
    ['A prop cannot be named "render"', { props: { render: prop.string() } }],
    ['The prop "count" must be made by a call', { props: { count: { type: Number } } }],
    ['The prop "count" must be made by a call', { props: { count: prop.number } }],
    ['"count" is a name, or false', { props: { count: prop.number({ attribute: true }) } }],
    ['styles takes css values and style sheets, but got: string', { styles: ['p {}'] }],
    ['must be another component class', {}, class {}],
  ])('%s', (message, options, base = undefined) => {
    expect(() => Component(options, base)).toThrow(message);
  });
});
