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

const RESERVED =
  /^(\$|render|host|connected|emit|inject|internals|updateComplete|requestUpdate|(add|remove)Controller)$/;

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
  if (__DEV__) {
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

function checkOptions(options: ComponentOptions, base: typeof SconceElement): void {
  if (base?.[DEFINITION] === undefined) {
    throw new TypeError('The second argument of Component() must be another component class.');
  }
  const unknown = Object.keys(options).find(
    (name) => !/^(props|events|styles|shadow|pageStyles)$/.test(name),
  );
  if (unknown !== undefined) {
    throw new TypeError(
      `Component() takes props, events, styles, shadow and pageStyles, but not "${unknown}".`,
    );
  }
  for (const [name, prop] of Object.entries(options.props ?? {})) {
    if (RESERVED.test(name)) {
      throw new TypeError(`A prop cannot be named "${name}": every component has that member.`);
    }
    if (prop?.options === undefined) {
      throw new TypeError(`The prop "${name}" must be made by a call such as prop.string().`);
    }
    const { attribute = false, normalize } = prop.options;
    if (normalize !== undefined && typeof normalize !== 'function') {
      throw new TypeError(`The normalize option of the prop "${name}" must be a function.`);
    }
    if (attribute !== false && typeof attribute !== 'string') {
      throw new TypeError(
        `The attribute of the prop "${name}" is a name, or false for none. For the usual name, leave it out.`,
      );
    }
  }
  for (const style of ([options.styles ?? []] as unknown[]).flat(Infinity as 1)) {
    if (typeof style !== 'object' || !style || !('cssText' in style || 'cssRules' in style)) {
      throw new TypeError(`styles takes css values and style sheets, but got: ${typeof style}.`);
    }
  }
}
