import { checkOptions } from './check-options.js';
import type {
  ComponentClass,
  ComponentElement,
  EventDetails,
  PropValues,
} from './component-types.js';
import {
  type ComponentOptions,
  DEFINITION,
  type EventDeclarations,
  extendDefinition,
  type PropDeclarations,
} from './definition.js';
import { getterOf, knownSetters } from './own-setters.js';
import { SconceElement } from './sconce-element.js';

type None = Record<never, never>;

/**
 * Creates the base class of a component, which is a custom element that renders a template.
 *
 * Extend the returned class, write a `render()` method, and register your class with `define`.
 * TypeScript infers the types of the props and events from the options.
 *
 * @param options - The component's props, events, styles and shadow root.
 * @param base - Another component class to extend. The new class has the props, events and styles
 *   of both.
 * @returns A class to extend.
 * @throws A `TypeError` in the development build, if an option is unknown or not valid.
 * @see docs/components.md#declaring-props-events-and-styles
 *
 * @example
 * class Counter extends Component({ props: { count: prop.number({ default: 0 }) } }) {
 *   render() {
 *     return html`<button @click=${() => this.count++}>${this.$.count}</button>`;
 *   }
 * }
 */
export function Component<
  Props extends PropDeclarations = None,
  Events extends EventDeclarations = None,
  Base extends ComponentElement = ComponentElement,
>(
  options?: ComponentOptions<Props, Events>,
  base?: abstract new () => Base,
): ComponentClass<PropValues<Props>, EventDetails<Events>, Base>;
export function Component(options: ComponentOptions = {}, base: unknown = SconceElement): unknown {
  const Base = base as typeof SconceElement;
  if (__CHECK_COPIES__) {
    checkOptions(options, Base);
  }
  class Derived extends Base {
    static override [DEFINITION] = extendDefinition(Base[DEFINITION], options);
  }
  for (const name in options.props) {
    if (Base[DEFINITION].props.some((prop) => prop.name === name)) {
      // It is only declared again, and keeps any setter that a class in between has given it.
      continue;
    }
    const set = function (this: Pick<SconceElement, '$'>, value: unknown): void {
      this.$[name].store(value);
    };
    knownSetters.set(set, false);
    Object.defineProperty(Derived.prototype, name, {
      configurable: true,
      enumerable: true,
      get: getterOf(name),
      set,
    });
  }
  return Derived;
}
