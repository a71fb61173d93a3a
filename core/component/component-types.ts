import type { ReadonlySignal } from '../reactive/readonly-signal.js';
import type { Signal } from '../reactive/signal.js';
import type { Modifier } from '../template/modifiers/modifier.js';
import type { Context } from './context/protocol.js';
import type { ReactiveController } from './controller.js';
import type { EventDeclaration } from './event.js';
import type { Prop } from './prop.js';

/**
 * Maps a component's `props` option to an object type that has the value type of each prop.
 *
 * @see docs/props.md#declaring-props
 */
export type PropValues<Props> = {
  -readonly [Name in keyof Props]: Props[Name] extends Prop<infer T> ? T : never;
};

/**
 * Maps a component's `events` option to an object type that has the `detail` type of each event.
 *
 * @see docs/events.md#declaring-and-emitting-an-event
 */
export type EventDetails<Events> = {
  [Name in keyof Events]: Events[Name] extends EventDeclaration<infer Detail> ? Detail : never;
};

/** The detail of each event of a component; `unknown` for any other element. */
export type DetailsOf<Target> = '~events' extends keyof Target
  ? NonNullable<Target['~events']>
  : unknown;

/**
 * The members of a component whose types come from its `props` and `events` options.
 *
 * @see docs/components.md#declaring-props-events-and-styles
 */
export interface ComponentMembers<Values, Details> {
  /** Only for inferring types. Not a symbol, which a mixin's declaration could not name. */
  readonly '~events'?: Details;

  /**
   * The signal of each prop, by name. Put `this.$.count` in a template to update that binding
   * without a re-render, or pass it to `bind`.
   */
  readonly $: { readonly [Name in keyof Values]: Signal<Values[Name]> };

  /**
   * Dispatches a `CustomEvent` on the element, with the options that are declared in `events`.
   *
   * @param type - The name of the event.
   * @param detail - The data that the event carries.
   * @returns `false` if a listener cancelled the event, and `true` otherwise.
   */
  emit<Name extends keyof Details & string>(
    type: Name,
    ...detail: undefined extends Details[Name] ? [detail?: Details[Name]] : [detail: Details[Name]]
  ): boolean;

  /**
   * Adds a listener for one of the component's declared events.
   *
   * @param type - The name of the event.
   * @param listener - Receives the `CustomEvent`, with a typed `detail`.
   * @param options - The options of the native `addEventListener`.
   */
  addEventListener<Name extends keyof Details & string>(
    type: Name,
    listener: (this: this, event: CustomEvent<Details[Name]>) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;

  /**
   * Removes a listener for one of the component's declared events.
   *
   * @param type - The name of the event.
   * @param listener - The function that was passed to `addEventListener`.
   * @param options - The options of the native `removeEventListener`.
   */
  removeEventListener<Name extends keyof Details & string>(
    type: Name,
    listener: (this: this, event: CustomEvent<Details[Name]>) => unknown,
    options?: boolean | EventListenerOptions,
  ): void;
}

/**
 * The members that every component has, whatever its options.
 *
 * Use this type for a parameter that accepts any component. To write a component, extend the class
 * that `Component()` returns.
 *
 * @see docs/components.md#defining-a-component
 */
export declare abstract class ComponentElement extends HTMLElement {
  /** The element's `ElementInternals`, for custom states and ARIA. It is attached on first use. */
  readonly internals: ElementInternals;
  /** A promise that resolves to `true` when all pending effects and DOM updates have run. */
  readonly updateComplete: Promise<boolean>;

  /**
   * Describes what the element shows. It runs when the element is first connected, and again when a
   * signal or a prop that it read changes.
   *
   * @returns A template, or any other content that can go between tags.
   */
  abstract render(): unknown;
  /**
   * Describes the classes, attributes and listeners of the element itself. It runs before the first
   * `render()`, and again when a signal or a prop that it read changes.
   *
   * @returns A modifier, or an array of modifiers.
   */
  host?(): Modifier;
  /**
   * Runs each time the element is connected, after it has rendered, and only in the browser.
   * Effects that it creates stop when the element is removed.
   *
   * @returns Optionally a cleanup function, or a promise of a cleanup function, to run at removal.
   */
  connected?(): unknown;

  /**
   * Reads a context from the nearest provider above the element.
   *
   * @param context - The context, from `createContext`.
   * @returns A signal of the provided value, which is `undefined` while there is no provider.
   */
  inject<Value>(context: Context<Value>): ReadonlySignal<Value | undefined>;
  /**
   * Reads a context from the nearest provider above the element, with a fallback.
   *
   * @param context - The context, from `createContext`.
   * @param fallback - The value to use while there is no provider.
   * @returns A signal of the provided value, or of `fallback`.
   */
  inject<Value>(context: Context<Value>, fallback: NoInfer<Value>): ReadonlySignal<Value>;

  /**
   * Adds a reactive controller, whose callbacks then run with the element's lifecycle.
   *
   * @param controller - The controller. If the element is already connected, its `hostConnected`
   *   runs at once.
   */
  addController(controller: ReactiveController): void;
  /**
   * Removes a reactive controller, so that its callbacks are not called again.
   *
   * @param controller - A controller that was passed to `addController`.
   */
  removeController(controller: ReactiveController): void;
  /**
   * Makes `render()` run again in the next update. You need this only for state that is not in a
   * signal or a prop.
   */
  requestUpdate(): void;

  /**
   * The native callback for insertion into a document. Prefer `connected()`. If you override this
   * method, call `super.connectedCallback()`.
   */
  connectedCallback(): void;
  /**
   * The native callback for removal from a document. Prefer a cleanup in `connected()`. If you
   * override this method, call `super.disconnectedCallback()`.
   */
  disconnectedCallback(): void;
  /**
   * The native callback for a change to an observed attribute. It sets the matching prop. If you
   * override this method, call the same method on `super`.
   *
   * @param name - The name of the attribute.
   * @param before - The attribute's previous text, or `null` if the attribute was absent.
   * @param text - The attribute's new text, or `null` if the attribute was removed.
   */
  attributeChangedCallback(name: string, before: string | null, text: string | null): void;
}

/**
 * The type of the base class that `Component()` returns.
 *
 * @see docs/components.md#declaring-props-events-and-styles
 */
export interface ComponentClass<Values, Details, Base = ComponentElement> {
  /** Creates an element. The class must have been registered with `define`. */
  new (): ComponentMembers<Values, Details> & Values & Base;
  /** The attribute names of the component's props. */
  readonly observedAttributes: string[];
}
