import { report } from '../report.js';
import { closest, isDefined, matches } from '../selectors.js';
import { firstSource } from './first-state.js';
import { whyNeverSet } from './guards.js';
import { isState, messageOf, type Reading } from './message.js';
import { give, heldBy, type Outlet } from './outlet.js';

export interface Wiring extends Reading, Outlet {
  readonly from: string;
  readonly event: string;
  readonly to: string;
  readonly initial: boolean;
  readonly replay: 'auto' | 'always' | 'never';
}

/** The latest event, for the targets that could not have its value at once. */
interface Heard {
  readonly event: Event;
  readonly source: Element;
  /** For an action, the targets that were there at the time. State is for any target. */
  readonly audience: Element[] | undefined;
  readonly served: WeakSet<Element>;
  /** What each target in the page held when it had been served. */
  readonly left: Map<Element, unknown>;
}

/** One relay at work in one document or shadow root. */
export class Wire {
  #relay: Element;
  #root: Document | ShadowRoot;
  #wiring: Wiring;
  #types: string[];
  #last: Heard | undefined;
  #observer = new MutationObserver(() => this.#guarded(() => this.#replay()));
  #hasHeard = false;
  #isStopped = false;
  #isDelivering = false;

  constructor(relay: Element, root: Document | ShadowRoot, wiring: Wiring) {
    this.#relay = relay;
    this.#root = root;
    this.#wiring = wiring;
    this.#types = wiring.event?.match(/\S+/g) ?? [];
    this.#guarded(() => this.#start());
  }

  stop(): void {
    this.#isStopped = true;
    this.#types.forEach((type) => this.#root.removeEventListener(type, this.#onCapture, true));
    this.#view?.removeEventListener('pageshow', this.#onShow);
    this.#root.removeEventListener('cancel', this.#onCancel, true);
    this.#forget();
  }

  #start(): void {
    const { from, to, property, attribute, dispatch } = this.#wiring;
    if ([property, attribute, dispatch].filter(Boolean).length !== 1) {
      throw new TypeError('it needs exactly one of property, attribute and dispatch');
    }
    const reason = whyNeverSet(property || attribute || '');
    if (reason !== undefined) {
      throw new TypeError(reason);
    }
    // A bad selector should throw now.
    [from, to].forEach((selector) => this.#root.querySelector(selector));
    this.#types.forEach((type) => this.#root.addEventListener(type, this.#onCapture, true));
    if (this.#types.includes('close')) {
      this.#root.addEventListener('cancel', this.#onCancel, true);
    }
    const { initial, value, replay } = this.#wiring;
    const followsEdits = this.#types.some((type) => type === 'input' || type === 'change');
    const readsSource = value === undefined && !this.#wiring.read?.startsWith('detail');
    if (initial || (followsEdits && readsSource && !dispatch && replay !== 'never')) {
      queueMicrotask(this.#catchUp);
      this.#view?.addEventListener('pageshow', this.#onShow, { once: true });
    }
  }

  get #view(): Window | null {
    return this.#relay.ownerDocument.defaultView;
  }

  /** A browser restores a form's controls as the page is shown, and tells nobody. */
  #onShow = (): void => void setTimeout(this.#catchUp);

  #catchUp = (): void => {
    if (this.#isStopped || this.#hasHeard) {
      return;
    }
    const sources = [...this.#root.querySelectorAll(this.#wiring.from)];
    const late = sources.find((source) => !isDefined(source));
    const source = firstSource(sources.filter(isDefined), this.#wiring.initial);
    if (source) {
      this.#guarded(() => this.#hear(new Event('input'), source));
    } else if (late) {
      void customElements
        .whenDefined(late.localName)
        .then(() => isDefined(late) && this.#catchUp());
    }
  };

  /** After Escape, Firefox and WebKit leave a native dialog its answer of last time, which may be "yes". */
  #onCancel = ({ target }: Event): void => {
    if (matches(target!, 'dialog') && matches(target!, this.#wiring.from)) {
      (target as HTMLDialogElement).returnValue = '';
    }
  };

  #guarded(work: () => void): void {
    try {
      work();
    } catch (cause) {
      const { from, to } = this.#wiring;
      report(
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
    // Two relays may point at each other.
    if (!this.#isDelivering && matches(source, this.#wiring.from)) {
      this.#hasHeard = true;
      const hear = (): void => this.#guarded(() => this.#hear(event, source));
      if (event.type === 'reset' && this.#wiring.value === undefined) {
        // A form resets its controls after the event, and after the microtasks too if a user asked.
        setTimeout(hear);
      } else {
        hear();
      }
    }
  };

  #hear(event: Event, source: Element): void {
    const { to, replay } = this.#wiring;
    this.#forget();
    const message = !this.#isStopped && messageOf(event, source, this.#wiring);
    if (message) {
      const lasts = replay === 'auto' ? isState(event, source, this.#wiring) : replay === 'always';
      const audience = lasts ? undefined : [...this.#root.querySelectorAll(to)];
      this.#last = { event, source, audience, served: new WeakSet(), left: new Map() };
      if (lasts) {
        this.#observer.observe(this.#root, { childList: true, subtree: true });
      }
      this.#deliver(this.#last, () => message);
    }
  }

  #forget(): void {
    this.#last = undefined;
    this.#observer.disconnect();
  }

  /** The page has changed, or a tag has been defined. */
  #replay(): void {
    const last = this.#last;
    if (last === undefined) {
      return;
    }
    const { event, source, audience, left } = last;
    const hasMovedOn = ([target, held]: [Element, unknown]): boolean =>
      !Object.is(heldBy(target, this.#wiring), held);
    if (!audience && this.#wiring.replay === 'auto' && left.size && [...left].every(hasMovedOn)) {
      // Something newer has overruled the value, as when the user has closed a dialog.
      this.#forget();
      return;
    }
    left.forEach((_held, target) => target.isConnected || left.delete(target));
    // Read again, since a reset or a script changes a control without an event.
    this.#deliver(last, () => messageOf(event, source, this.#wiring));
  }

  #deliver(last: Heard, read: () => { value: unknown } | undefined): void {
    if (!this.#relay.isConnected) {
      return;
    }
    const targets = last.audience ?? this.#root.querySelectorAll(this.#wiring.to);
    const unserved = [...targets].filter((target) => !last.served.has(target));
    const message = unserved.length > 0 && read();
    if (!message) {
      return;
    }
    for (const target of unserved) {
      if (isDefined(target)) {
        this.#serve(last, target, message.value);
      } else {
        // A property set now would hide the one that its class brings.
        void customElements
          .whenDefined(target.localName)
          .then(() => isDefined(target) && this.#guarded(() => this.#replay()));
      }
    }
  }

  #serve(last: Heard, target: Element, value: unknown): void {
    last.served.add(target);
    if (this.#wiring.dispatch && !last.audience && this.#wiring.replay === 'auto') {
      // An event is news only once.
      this.#forget();
    }
    this.#isDelivering = true;
    this.#guarded(() => give(target, this.#wiring, value));
    this.#isDelivering = false;
    last.left.set(target, heldBy(target, this.#wiring));
  }
}
