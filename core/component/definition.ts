import { attributeName } from './attribute-name.js';
import type { Prop } from './prop.js';
import type { PropDefinition } from './prop-signal.js';
import type { Style, Styles } from './style-sheets.js';

/** The key of a class's definition. A symbol, so that it cannot clash with a user's member. */
export const DEFINITION = /* @__PURE__ */ Symbol();

export type PropDeclarations = Record<string, Prop<unknown>>;
// Not `EventDeclaration`: a bare `event()` would take its detail from the bound.
export type EventDeclarations = Record<string, EventInit>;

/**
 * The options of `Component()`.
 *
 * @see docs/components.md#declaring-props-events-and-styles
 */
export interface ComponentOptions<Props = PropDeclarations, Events = EventDeclarations> {
  /** The component's props, by name. Describe each prop with a function of `prop`. */
  props?: Props;
  /** The events that the component emits, by name. Describe each event with `event()`. */
  events?: Events;
  /**
   * The component's CSS. All instances share the style sheets, which apply after the styles of the
   * class that the component extends.
   */
  styles?: Styles;
  /**
   * Whether the component has a shadow root. `false` renders into the light DOM. An object is
   * passed to `attachShadow`, and the component's templates use its `customElementRegistry`.
   *
   * @defaultValue `true`, which gives an open shadow root
   */
  shadow?: boolean | Partial<ShadowRootInit>;
  /**
   * Whether the page's style sheets also apply inside the shadow root, before the component's own
   * styles.
   *
   * @defaultValue `false`
   */
  pageStyles?: boolean;
}

/** A class's options, merged with those of the classes that it extends. */
export interface Definition {
  readonly props: PropDefinition[];
  /** The names of the required props. */
  readonly required: string[];
  readonly events: EventDeclarations;
  readonly styles: Style[];
  readonly shadow?: boolean | Partial<ShadowRootInit>;
  readonly pageStyles?: boolean;
}

export function extendDefinition(base: Definition, options: ComponentOptions): Definition {
  const declared = options.props ?? {};
  const props = Object.entries(declared).map(([name, prop]): PropDefinition => {
    const { attribute } = prop.options;
    const hasAttribute = prop.parse && (attribute ?? true);
    return {
      ...prop,
      name,
      attribute: hasAttribute ? attributeName(name, attribute as string) : undefined,
      alias: hasAttribute && /[A-Z]/.test(name) ? name.toLowerCase() : undefined,
    };
  });
  const all = [...base.props.filter(({ name }) => !(name in declared)), ...props];
  return {
    ...base,
    ...options,
    props: all,
    required: all.filter((prop) => prop.options.required).map(({ name }) => name),
    events: { ...base.events, ...options.events },
    styles: ([base.styles, options.styles ?? []] as unknown[]).flat(Infinity as 1) as Style[],
  };
}

/** Node has no registries, so there the option is given as `undefined`. */
export function hasScopedRegistry({ shadow }: Definition): boolean {
  return typeof shadow === 'object' && 'customElementRegistry' in shadow;
}
