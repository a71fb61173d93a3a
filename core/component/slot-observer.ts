import { OutsideSignal } from '../reactive/outside-signal.js';
import type { ReadonlySignal } from '../reactive/readonly-signal.js';
import { covers } from '../template/covers.js';

/** Each child is observed by itself. With `subtree`, every change below would be recorded too. */
const CHILD_CHANGES = { attributeFilter: ['slot'], characterData: true };

class SlotSignal extends OutsideSignal<boolean> {
  #observer: SlotObserver;
  #isFilled = false;

  constructor(observer: SlotObserver) {
    super();
    this.#observer = observer;
  }

  setFilled(isFilled: boolean): void {
    if (isFilled !== this.#isFilled) {
      this.#isFilled = isFilled;
      this.reportChange();
    }
  }

  protected lookOutside(): void {
    this.#observer.takeChanges();
  }

  protected latestValue(): boolean {
    return this.#isFilled;
  }
}

/** Follows which slots the children of one element are for, in the document or out of it. */
export class SlotObserver {
  /** Weak, since a signal or a former child may outlive the element. */
  #host: WeakRef<Element>;
  #signals = new Map<string, SlotSignal>();
  #observer = new MutationObserver((records) => this.#update(records));

  /** happy-dom gives a copy its children after its constructor, and tells no observer. */
  #unseen: Pick<MutationRecord, 'addedNodes'>[];

  constructor(host: Element) {
    this.#host = new WeakRef(host);
    this.#observer.observe(host, { childList: true });
    this.#unseen = [{ addedNodes: native(host, 'childNodes') }];
  }

  signalOf(name: string): ReadonlySignal<boolean> {
    let signal = this.#signals.get(name);
    if (signal === undefined) {
      this.#signals.set(name, (signal = new SlotSignal(this)));
      this.#check(signal, name);
    }
    return signal;
  }

  /** Takes in the changes that the browser has yet to report. */
  takeChanges(): void {
    const records = [...this.#unseen.splice(0), ...this.#observer.takeRecords()];
    if (records.length > 0) {
      this.#update(records);
    }
  }

  #update(records: Pick<MutationRecord, 'addedNodes'>[]): void {
    records.forEach(({ addedNodes }) => this.#observe(addedNodes));
    this.#signals.forEach((signal, name) => this.#check(signal, name));
  }

  #observe(children: NodeList): void {
    children.forEach((child) => this.#observer.observe(child, CHILD_CHANGES));
  }

  #check(signal: SlotSignal, name: string): void {
    const host = this.#host.deref();
    if (host !== undefined) {
      let child = native(host, 'firstChild');
      while (child !== null && slotOf(child) !== name) {
        child = native(child, 'nextSibling');
      }
      signal.setFilled(child !== null);
    }
  }
}

/** A component, or a form with a field of that name, may hide any member of a node. */
function native<Name extends keyof Node>(node: Node, name: Name): Node[Name] {
  return Reflect.get(Node.prototype, name, node);
}

/** The name of the slot that `node` is content for. server/render/state/slot-search.ts must agree. */
function slotOf(node: Node): string | undefined {
  const type = native(node, 'nodeType');
  if (type !== 1) {
    return type === 3 && /[^ \t\n\f\r]/.test((node as Text).data) ? '' : undefined;
  }
  const attribute = (name: string): string | null =>
    Element.prototype.getAttribute.call(node, name);
  const isLeftoverRoot =
    attribute('shadowrootmode') !== null && /^template$/i.test(native(node, 'nodeName'));
  return isLeftoverRoot || covers.has(node) ? undefined : (attribute('slot') ?? '');
}
