import { hooks } from '../reactive/hooks.js';
import { runWithOwner } from '../reactive/owner.js';
import type { ReadonlySignal } from '../reactive/readonly-signal.js';
import { warn } from '../reactive/report.js';
import { settled } from '../reactive/scheduler.js';
import { ROOT } from '../template/root.js';
import { addController, type ReactiveController } from './controller.js';
import { DEFINITION, type Definition } from './definition.js';
import type { Host } from './host.js';
import { elementFor, renew } from './hot.js';
import { Lifetime } from './lifetime.js';
import { PropSignal, ReflectingProp } from './prop-signal.js';

// Without a DOM, a class can still be declared, made and asked to render.
const Base = (globalThis.HTMLElement ?? EventTarget) as typeof HTMLElement;

/** What all components extend. Its public type is `ComponentElement`. */
export class SconceElement extends Base {
  static [DEFINITION]: Definition = { props: [], required: [], events: {}, styles: [] };

  static get observedAttributes(): string[] {
    return this[DEFINITION].props.flatMap(({ attribute }) => attribute ?? []);
  }

  readonly $: Record<string, PropSignal> = {};
  readonly [ROOT]!: Lifetime;

  constructor() {
    if (__DEV__) {
      const edited = elementFor(new.target);
      if (edited !== undefined) {
        return edited;
      }
    }
    super();
    const definition = (this.constructor as typeof SconceElement)[DEFINITION];
    this[ROOT] = new Lifetime(this as unknown as Host, definition);
    for (const prop of definition.props) {
      const { name, attribute } = prop;
      const Type = prop.options.reflect && attribute ? ReflectingProp : PropSignal;
      const signal = (this.$[name] = new Type(prop));
      const value = takeOwnProperty(this, name);
      if (value !== undefined) {
        // True until the upgrade has reported the attribute that was there already.
        (this[ROOT].earlyProps ??= new Map()).set(
          name,
          attribute !== undefined && this.hasAttribute(attribute),
        );
        signal.set(value);
      } else if (
        attribute &&
        /[A-Z]/.test(name) &&
        !this.hasAttribute?.(attribute) &&
        this.hasAttribute?.(name)
      ) {
        // React, Vue and Svelte write `maxCount` as an attribute of that name while a tag is not defined.
        signal.readAttribute(this, this.getAttribute(name));
      }
    }
  }

  get internals(): ElementInternals {
    return (this[ROOT].internals ??= this.attachInternals());
  }

  get updateComplete(): Promise<boolean> {
    return settled().then(() => true);
  }

  emit(type: string, detail?: unknown): boolean {
    const declaration = this[ROOT].definition.events[type];
    if (__DEV__ && declaration === undefined) {
      warn('undeclared-event', `<${this.localName}> emits "${type}", which is not in its events.`);
    }
    // Listeners are not part of the effect or render that emits.
    return runWithOwner(undefined, () =>
      this.dispatchEvent(new CustomEvent(type, { ...declaration, detail })),
    );
  }

  inject(context: unknown, fallback?: unknown): ReadonlySignal<unknown> {
    return (
      hooks.server?.inject(context, fallback, this) ??
      this[ROOT].consumerOf(context).signal(fallback)
    );
  }

  addController(controller: ReactiveController): void {
    addController(this[ROOT], controller);
  }

  removeController(controller: ReactiveController): void {
    this[ROOT].controllers?.delete(controller);
  }

  requestUpdate(): void {
    this[ROOT].requestUpdate();
  }

  connectedCallback(): void {
    if (__DEV__) {
      renew(this);
    }
    if (!this[ROOT].hasConnected) {
      uncoverProps(this);
      this[ROOT].hasConnected = true;
      this[ROOT].earlyProps?.clear();
      for (const name in this.$) {
        this.$[name].startReflecting?.(this);
      }
    }
    this[ROOT].connect();
  }

  disconnectedCallback(): void {
    this[ROOT].disconnect();
  }

  attributeChangedCallback(attribute: string, _before: string | null, text: string | null): void {
    if (!this[ROOT].hasConnected) {
      uncoverProps(this);
    }
    for (const { name, attribute: own } of this[ROOT].definition.props) {
      if (own !== attribute) {
        continue;
      }
      if (this[ROOT].earlyProps?.get(name)) {
        this[ROOT].earlyProps.set(name, false);
      } else {
        this.$[name].readAttribute(this, text);
      }
    }
  }
}

/** A class field with a prop's name hides its accessor. Its value becomes the prop's. */
function uncoverProps(element: SconceElement): void {
  for (const name in element.$) {
    if (Object.hasOwn(element, name)) {
      if (__DEV__) {
        warn(
          'hidden-prop',
          `<${element.localName}>: the class field "${name}" hides the prop of that name, so its ` +
            `value was moved into the prop. Remove the field, and give the prop a default.`,
        );
      }
      const value = takeOwnProperty(element, name);
      if (value !== undefined && !element[ROOT].earlyProps?.has(name)) {
        element.$[name].set(value);
      }
    }
  }
}

function takeOwnProperty(element: SconceElement, name: string): unknown {
  if (!Object.hasOwn(element, name)) {
    return undefined;
  }
  const value: unknown = Reflect.get(element, name);
  Reflect.deleteProperty(element, name);
  return value;
}
