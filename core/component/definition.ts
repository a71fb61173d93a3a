import { attributeName } from './attribute-name.js';
import type { Prop } from './prop.js';
import type { PropDefinition } from './prop-signal.js';
import type { Style, Styles } from './style-sheets.js';

/** The key of a class's definition. A symbol, so that it cannot clash with a user's member. */
export const DEFINITION = /* @__PURE__ */ Symbol();

export type PropDeclarations = Record<string, Prop<unknown>>;
// Not `EventDeclaration`: a bare `event()` would take its detail from the bound.
export type EventDeclarations = Record<string, EventInit>;

/** What `Component` takes. */
export interface ComponentOptions<Props = PropDeclarations, Events = EventDeclarations> {
  /** Its props, described with `prop`. */
  props?: Props;
  /** The events that it emits, described with `event`. */
  events?: Events;
  /** Shared by all instances, and applied after those of the class that it extends. */
  styles?: Styles;
  /** `false` renders into the light DOM. An object is passed to `attachShadow`, and templates use its `customElementRegistry`. */
  shadow?: boolean | Partial<ShadowRootInit>;
  /** Applies the page's style sheets inside the shadow root too. */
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
