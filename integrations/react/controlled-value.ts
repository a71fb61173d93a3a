import { effect } from 'sconce';
import { callDom, warn } from './browser-internals.js';

/** The props of a form control that a user changes. */
const EDITABLE = ['value', 'checked'];
/** What gives each such prop a first value without controlling it. */
const UNCONTROLLED: Record<string, string> = {
  value: 'defaultValue',
  checked: 'defaultChecked',
  values: 'options that are selected',
};

/** Undoes an edit that React's state has not taken over, as React does for its own inputs. */
export class ControlledValue {
  #element: HTMLElement & Record<string, unknown>;
  #hasListener: () => boolean;
  /** For each controlled prop, what React gave, and what the element made of that. */
  #values = new Map<string, { given: unknown; shown: unknown }>();
  #awaitsRender = false;
  #hasWarned = false;

  constructor(element: HTMLElement, hasListener: () => boolean) {
    this.#element = element as HTMLElement & Record<string, unknown>;
    this.#hasListener = hasListener;
  }

  /** Call it when `properties` have been written. Those that are the same as `before` were not. */
  follow(properties: Map<string, unknown>, before: Map<string, unknown>): void {
    // Another control's `values` may be anything, such as the ones to choose from.
    const hasSeveral = properties.get('multiple') === true;
    if (!hasSeveral) {
      this.#values.delete('values');
    }
    for (const name of hasSeveral ? [...EDITABLE, 'values'] : EDITABLE) {
      const given = properties.get(name);
      if (given === undefined || given === null) {
        this.#values.delete(name);
      } else if (!Object.is(given, before.get(name))) {
        this.#values.set(name, { given, shown: this.#element[name] });
      }
    }
    if (this.#awaitsRender) {
      this.#awaitsRender = false;
      this.#restore();
    }
  }

  /** Leaves the next restore to the next render. False if nothing is controlled, so that none is needed. */
  awaitRender(): boolean {
    return (this.#awaitsRender = this.#values.size > 0);
  }

  /** Returns the function that stops it. */
  watch(): () => void {
    const element = this.#element;
    const { defaultView } = element.ownerDocument;
    let timer: ReturnType<typeof setTimeout> | undefined;
    // Last on the event's way, when every listener has seen the edit. React renders in an earlier microtask.
    const afterListeners = (): void => queueMicrotask(() => this.#restore());
    const onInput = (): void =>
      defaultView?.addEventListener('input', afterListeners, { once: true });
    callDom(element, 'addEventListener', 'input', onInput);
    // For a reset, an event that was stopped, and a script's write.
    const stop = effect(() => {
      [...EDITABLE, 'values'].forEach((name) => element[name]);
      clearTimeout(timer);
      timer = setTimeout(() => this.#restore());
    });
    return () => {
      callDom(element, 'removeEventListener', 'input', onInput);
      clearTimeout(timer);
      stop();
    };
  }

  #restore(): void {
    const element = this.#element;
    for (const [name, value] of this.#awaitsRender ? [] : this.#values) {
      if (!Object.is(element[name], value.shown)) {
        element[name] = value.given;
        value.shown = element[name];
        if (__DEV__ && !this.#hasListener() && !this.#hasWarned) {
          this.#hasWarned = true;
          warn(
            'controlled-value',
            `<${element.localName}> is given ${name} by React with no listener, so each edit is undone. ` +
              `Add onChange, or use ${UNCONTROLLED[name]}.`,
          );
        }
      }
    }
  }
}
