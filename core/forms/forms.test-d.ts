import { event, html, prop } from 'sconce';
import { FormControl } from 'sconce/forms';
import 'sconce/elements/list';
import { expectTypeOf, it } from 'vitest';

it('adds the members of a control, and lets value be of another type', () => {
  class Stars extends FormControl({
    props: { value: prop.number({ default: 0 }) },
    events: { hover: event<number>() },
  }) {
    override validate() {
      return this.value > 5 ? 'Too many.' : undefined;
    }
    render() {
      return html`${this.$.name}`;
    }
  }
  const stars = new Stars();
  expectTypeOf([stars.value, stars.name, stars.validity] as const).toEqualTypeOf<
    readonly [number, string, ValidityState]
  >();
  stars.addEventListener('hover', ({ detail }) => expectTypeOf(detail).toBeNumber());
});

it("lets a list's row take one kind of item", () => {
  document.createElement('sconce-list').row = (item: { name: string }) => item.name;
});
