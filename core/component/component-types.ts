import type { ReadonlySignal } from '../reactive/readonly-signal.js';
import type { Signal } from '../reactive/signal.js';
import type { Modifier } from '../template/modifiers/modifier.js';
import type { Context } from './context/protocol.js';
import type { ReactiveController } from './controller.js';
import type { EventDeclaration } from './event.js';
import type { Prop } from './prop.js';

/** The value of each prop. */
export type PropValues<Props> = {
  -readonly [Name in keyof Props]: Props[Name] extends Prop<infer T> ? T : never;
};

/** The detail of each event. */
export type EventDetails<Events> = {
  [Name in keyof Events]: Events[Name] extends EventDeclaration<infer Detail> ? Detail : never;
};

/** The detail of each event of a component; `unknown` for any other element. */
export type DetailsOf<Target> = '~events' extends keyof Target
  ? NonNullable<Target['~events']>
  : unknown;

/** The members that props and events give an element. */
export interface ComponentMembers<Values, Details> {
  /** Only for inferring types. Not a symbol, which a mixin's declaration could not name. */
  readonly '~events'?: Details;

  /** The signal of each prop. */
  readonly $: { readonly [Name in keyof Values]: Signal<Values[Name]> };

  /** Dispatches a CustomEvent, as declared in `events`. False if a listener cancelled it. */
  emit<Name extends keyof Details & string>(
    type: Name,
    ...detail: undefined extends Details[Name] ? [detail?: Details[Name]] : [detail: Details[Name]]
  ): boolean;

  addEventListener<Name extends keyof Details & string>(
    type: Name,
    listener: (this: this, event: CustomEvent<Details[Name]>) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;

  removeEventListener<Name extends keyof Details & string>(
    type: Name,
    listener: (this: this, event: CustomEvent<Details[Name]>) => unknown,
    options?: boolean | EventListenerOptions,
  ): void;
}

/** What every component has, whatever its options. */
export declare abstract class ComponentElement extends HTMLElement {
  /** Its `ElementInternals`, attached on first use. */
  readonly internals: ElementInternals;
  /** Resolves when waiting updates are done. */
  readonly updateComplete: Promise<boolean>;

  /** What it shows. Runs on first connection, and again when a signal that it read changes. */
  abstract render(): unknown;
  /** Modifiers for the element itself. */
  host?(): Modifier;
  /** Runs in the browser, after rendering, on each connection. What it makes ends at removal. */
  connected?(): unknown;

  /** The value that the nearest provider above it gives, or `fallback` while there is none. */
  inject<Value>(context: Context<Value>): ReadonlySignal<Value | undefined>;
  inject<Value>(context: Context<Value>, fallback: NoInfer<Value>): ReadonlySignal<Value>;

  addController(controller: ReactiveController): void;
  removeController(controller: ReactiveController): void;
  /** Makes `render` run again in the next update. Signals need no such call. */
  requestUpdate(): void;

  /** If you override this, call `super`. */
  connectedCallback(): void;
  /** If you override this, call `super`. */
  disconnectedCallback(): void;
  /** If you override this, call `super`. */
  attributeChangedCallback(name: string, before: string | null, text: string | null): void;
}

/** The class that `Component` returns. */
export interface ComponentClass<Values, Details, Base = ComponentElement> {
  new (): ComponentMembers<Values, Details> & Values & Base;
  readonly observedAttributes: string[];
}
