import { closest, isDefined, matches } from '../selectors.js';
import { checked, readValue, whyNeverSet } from './guards.js';

export interface Wiring {
  readonly from: string;
  readonly event: string;
  readonly to: string;
  readonly property: string | undefined;
  readonly attribute: string | undefined;
  readonly dispatch: string | undefined;
  readonly read: string | undefined;
  readonly value: string | undefined;
}

function defaultPath(event: Event, source: Element): string {
  if (event instanceof CustomEvent) {
    return 'detail';
  }
  return matches(source, '[type=checkbox], sconce-switch') ? 'checked' : 'value';
}

/** Text from an input or an attribute, as the type that the property has now. */
function converted(value: unknown, current: unknown): unknown {
  if (typeof value === 'string' && typeof current === 'number') {
    return Number(value);
  }
  return typeof value === 'string' && typeof current === 'boolean' ? value !== 'false' : value;
}

/** One relay at work in one document or shadow root. */
export class Wire {
  #relay: Element;
  #root: Document | ShadowRoot;
  #wiring: Wiring;
  /** The last value, and the targets that have had it. */
  #last: { value: unknown; served: WeakSet<Element> } | undefined;
  #observer = new MutationObserver(() => this.#guarded(() => this.#deliver()));
  #isStopped = false;
  #isDelivering = false;

  constructor(relay: Element, root: Document | ShadowRoot, wiring: Wiring) {
    this.#relay = relay;
    this.#root = root;
    this.#wiring = wiring;
    this.#guarded(() => this.#start());
  }

  stop(): void {
    this.#isStopped = true;
    this.#root.removeEventListener(this.#wiring.event, this.#onCapture, true);
    this.#observer.disconnect();
  }

  #start(): void {
    const { from, to, event, property, attribute, dispatch } = this.#wiring;
    if ([property, attribute, dispatch].filter(Boolean).length !== 1) {
      throw new TypeError('it needs exactly one of property, attribute and dispatch');
    }
    const reason = whyNeverSet(property || attribute || '');
    if (reason !== undefined) {
      throw new TypeError(reason);
    }
    // A bad selector should throw now.
    [from, to].forEach((selector) => this.#root.querySelector(selector));
    this.#root.addEventListener(event, this.#onCapture, true);
  }

  #guarded(work: () => void): void {
    try {
      work();
    } catch (cause) {
      const { from, to } = this.#wiring;
      // A simulated DOM has no reportError.
      (globalThis.reportError ?? console.error)(
        new TypeError(`<sconce-relay from="${from}" to="${to}">: ${(cause as Error).message}.`, {
          cause,
        }),
      );
    }
  }

  // Every event is captured here, even from a source that came later. It is read at the source,
  // though, when that has dealt with it.
  #onCapture = (event: Event): void => {
    closest(event.target!, this.#wiring.from)?.addEventListener(event.type, this.#onSource, {
      once: true,
    });
  };

  #onSource = (event: Event): void => {
    const source = event.currentTarget as Element;
    const { from, read, value } = this.#wiring;
    // Two relays may point at each other.
    if (!this.#isStopped && !this.#isDelivering && matches(source, from)) {
      this.#guarded(() => {
        this.#last = {
          value: value ?? readValue(event, source, read ?? defaultPath(event, source)),
          served: new WeakSet(),
        };
        this.#observer.observe(this.#root, { childList: true, subtree: true });
        this.#deliver();
      });
    }
  };

  #deliver(): void {
    const last = this.#last;
    if (last === undefined || this.#isStopped || !this.#relay.isConnected) {
      return;
    }
    for (const target of this.#root.querySelectorAll(this.#wiring.to)) {
      if (!isDefined(target)) {
        // A property set now would hide the one that its class brings.
        void customElements
          .whenDefined(target.localName)
          .then(() => isDefined(target) && this.#guarded(() => this.#deliver()));
      } else if (!last.served.has(target)) {
        last.served.add(target);
        this.#isDelivering = true;
        this.#guarded(() => this.#give(target, last.value));
        this.#isDelivering = false;
      }
    }
  }

  #give(target: Element, value: unknown): void {
    const { property, attribute, dispatch } = this.#wiring;
    if (property) {
      Object.assign(target, {
        [property]: converted(checked(target, property, value), Reflect.get(target, property)),
      });
    } else if (attribute) {
      const safe = checked(target, attribute, value);
      if (
        safe === null ||
        safe === undefined ||
        (typeof safe === 'boolean' && !attribute.startsWith('aria-'))
      ) {
        target.toggleAttribute(attribute, Boolean(safe));
      } else {
        target.setAttribute(
          attribute,
          typeof safe === 'object' ? JSON.stringify(safe) : String(safe),
        );
      }
    } else {
      // An event is news only once.
      this.#last = undefined;
      this.#observer.disconnect();
      target.dispatchEvent(new CustomEvent(dispatch!, { detail: value }));
    }
  }
}
