import { hooks } from '../reactive/hooks.js';
import { noteConstruction, tagOf } from '../reactive/naming.js';
import { runWithOwner } from '../reactive/owner.js';
import type { ReadonlySignal } from '../reactive/readonly-signal.js';
import { warn } from '../reactive/report.js';
import { settled } from '../reactive/scheduler.js';
import { ROOT } from '../template/root.js';
import { checkElement } from './check-element.js';
import { addController, type ReactiveController } from './controller.js';
import { DEFINITION, type Definition } from './definition.js';
import type { Host } from './host.js';
import { elementFor, renew } from './hot.js';
import { Lifetime } from './lifetime.js';
import { ownSetters, setterOf } from './own-setters.js';
import { PropSignal, ReflectingProp } from './prop-signal.js';
import { DEFER } from './served.js';

// Without a DOM, a class can still be declared, made and asked to render.
const Base = (globalThis.HTMLElement ?? EventTarget) as typeof HTMLElement;

/** What all components extend. Its public type is `ComponentElement`. */
export class SconceElement extends Base {
  static [DEFINITION]: Definition = { props: [], required: [], events: {}, styles: [] };

  static get observedAttributes(): string[] {
    if (__DEV__ && globalThis.document && globalThis.HTMLElement && Base.name === 'EventTarget') {
      throw new Error(
        'Sconce was imported before the DOM was there, so its components are not elements. ' +
          'Set up jsdom or happy-dom first, as the environment of the test runner.',
      );
    }
    const { props } = this[DEFINITION];
    const names = props.flatMap(({ attribute }) => attribute ?? []);
    const all = [...names, ...props.flatMap(({ alias }) => alias ?? []), DEFER];
    // Programs that read the list find each prop once. A registry iterates it, and gets the rest too.
    return new Proxy(names, {
      get: (list, key) => (key === Symbol.iterator ? () => all.values() : list[key as never]),
    });
  }

  readonly $: Record<string, PropSignal> = {};
  declare readonly [ROOT]: Lifetime;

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
    const setters = ownSetters(new.target.prototype, definition.props);
    for (const prop of definition.props) {
      const Type = prop.options.reflect && prop.attribute ? ReflectingProp : PropSignal;
      const signal = (this.$[prop.name] = new Type(prop));
      if (__DEV__) {
        Object.defineProperty(signal, 'host', { value: this });
      }
      if (setters.has(prop.name)) {
        signal.assign = setters.get(prop.name)!.bind(this);
      }
    }
    // Values from before the upgrade hide the accessors of their names.
    for (const name of Object.keys(this)) {
      const prop = this.$[name]?.definition;
      if (prop && this[name as never] !== undefined) {
        // True until the upgrade has reported the attribute that was there already.
        (this[ROOT].earlyProps ??= new Map()).set(
          name,
          [prop.attribute, prop.alias].some((each) => each && super.hasAttribute(each)),
        );
      }
      if (prop && !setters.has(name)) {
        passOn(this, name);
      } else if (name !== '$' && setterOf(new.target.prototype, name)) {
        (this[ROOT].waitingValues ??= []).push(name);
      }
    }
    if (__DEV__) {
      noteConstruction(this);
    }
  }

  get internals(): ElementInternals {
    if (!this[ROOT].internals) {
      const own: Partial<ElementInternals> | undefined = super.attachInternals?.();
      // happy-dom has none. jsdom's have no states, and throw when they are given a role.
      this[ROOT].internals = (own?.setFormValue ? own : { states: new Set() }) as ElementInternals;
      if (__DEV__ && !own?.setFormValue) {
        Object.defineProperty(this[ROOT].internals, 'shadowRoot', {
          get: () => (this[ROOT].definition.shadow !== false && this[ROOT].container) || null,
        });
      }
    }
    return this[ROOT].internals;
  }

  get updateComplete(): Promise<boolean> {
    return settled().then(() => true);
  }

  emit(type: string, detail?: unknown): boolean {
    const declaration = this[ROOT].definition.events[type];
    if (__DEV__ && declaration === undefined) {
      warn(
        'undeclared-event',
        `<${tagOf(this)}> emits "${type}", which is not in its events option. Declare it there with event().`,
      );
    }
    // Listeners are not part of the effect or render that emits.
    return runWithOwner(undefined, () =>
      super.dispatchEvent(new CustomEvent(type, { ...declaration, detail })),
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
      // Only now, since a setter may read the class's fields, and the props that attributes give.
      this[ROOT].waitingValues?.forEach((name) => passOn(this, name));
      if (__DEV__) {
        checkElement(this, this[ROOT].definition);
      }
      this[ROOT].hasConnected = true;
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
    } else if (attribute === DEFER) {
      hooks.hydration?.offer(this);
    }
    const { props } = this[ROOT].definition;
    const isAlias = !props.some((prop) => prop.attribute === attribute);
    for (const { name, attribute: own, alias } of props) {
      // Of a prop's two attributes, the one with dashes wins.
      if (isAlias ? alias !== attribute || super.hasAttribute(own!) : own !== attribute) {
        continue;
      }
      if (!this[ROOT].hasConnected && this[ROOT].earlyProps?.get(name)) {
        this[ROOT].earlyProps.set(name, false);
      } else {
        this.$[name].readAttribute(this, text ?? (alias ? super.getAttribute(alias) : null));
      }
    }
  }
}

/** A class field with a prop's name hides its accessor. Its value becomes the prop's. */
function uncoverProps(element: SconceElement): void {
  for (const name in element.$) {
    if (!element[ROOT].waitingValues?.includes(name)) {
      if (__DEV__ && Object.hasOwn(element, name)) {
        warn(
          'hidden-prop',
          `<${tagOf(element)}>: the class field "${name}" hides the prop of that name, so its ` +
            `value was moved into the prop. Remove the field, and give the prop a default.`,
        );
      }
      passOn(element, name, element[ROOT].earlyProps?.has(name));
    }
  }
}

/** Removes the element's own property `name`, and gives its value to the accessor unless `isOverruled`. */
function passOn(element: SconceElement, name: string, isOverruled?: boolean): void {
  if (Object.hasOwn(element, name)) {
    const value: unknown = element[name as never];
    delete element[name as never];
    if (value !== undefined && !isOverruled) {
      if (element.$[name]) {
        element.$[name].set(value);
      } else {
        element[name as never] = value as never;
      }
    }
  }
}
