import { Effect } from '../../reactive/effect.js';
import { DIRTY, PENDING } from '../../reactive/flags.js';
import { runWithOwner } from '../../reactive/owner.js';
import { type Signal, State } from '../../reactive/signal.js';
import { afterCommit } from '../after-commit.js';
import { callDom } from '../native-calls.js';
import { hasFocus } from './bind-caret.js';
import { type Control, nativeControl, propertyControl } from './bind-controls.js';
import { isSame, learnType, type ValueType } from './bind-values.js';
import { announceFill, isFill } from './fill-event.js';
import { type Resettable, watchResets } from './form-reset.js';
import { watchUpgrade } from './late-upgrade.js';
import { Attachment } from './modifier.js';
import { type Fillable, watchFills } from './silent-fills.js';

export type BindInput = [
  signal: Signal<unknown>,
  property: string | undefined,
  event: string | undefined,
  kind: ValueType['kind'],
];

/** What may change the meaning of a control's value, or the value itself, without an event. */
const MUTATIONS: MutationObserverInit = {
  attributeFilter: ['type', 'value', 'min', 'max', 'step', 'multiple', 'checked', 'selected'],
  characterData: true,
  childList: true,
  subtree: true,
};

const editCounts = /* @__PURE__ */ new WeakMap<Signal<unknown>, State<number>>();

/**
 * Counts the edits in all controls of a signal. A refused edit changes no signal, and yet the
 * control must be put back, as must the radio button that it switched off.
 */
function editsOf(signal: Signal<unknown>): State<number> {
  if (!editCounts.has(signal)) {
    editCounts.set(signal, new State(0));
  }
  return editCounts.get(signal)!;
}

function isRestorable(element: Element): boolean {
  const { formAssociated } = element.constructor as { formAssociated?: boolean };
  return formAssociated ?? /^(input|select|textarea)$/.test(element.localName);
}

function isRadioOff({ type, checked }: HTMLInputElement): boolean {
  return type === 'radio' && !checked;
}

export class BindAttachment extends Attachment<BindInput> implements Resettable, Fillable {
  #type!: ValueType;
  /** Undefined for a built-in control. */
  #property: Control | undefined;
  /** The control's state when it was last read or written. One edit fires several events. */
  #seen: unknown;
  /** The state in which the user's typing has left the control, ahead of the chosen `event`. */
  #typed: unknown;
  /** While a click is being dispatched, a box shows a tick that may yet be cancelled. */
  #click: Event | undefined;
  /** What lets go of the element. Undefined while it is not listening. */
  #stops: (() => void)[] | undefined;
  #observer: MutationObserver | undefined;
  /** The tree in which it listens for resets and fills. */
  #root: Node | undefined;
  #rootStops: (() => void)[] = [];
  #isComposing = false;
  #isResetting = false;
  #isWriting = false;
  /** Whether a write waits for the user to finish. */
  #isHeld = false;

  override receive(input: BindInput): boolean {
    if (isSame(input, this.input)) {
      afterCommit(this, () => this.#catchUp());
      return false;
    }
    this.#stop();
    this.#type = { kind: input[3], empty: null };
    return super.receive(input);
  }

  protected execute(): void {
    const [signal] = this.input;
    learnType(this.#type, signal.get());
    editsOf(signal).get();
    if (this.#stops === undefined) {
      this.#isolate(() => this.#start());
    }
    afterCommit(this, () => this.#write());
    // Options may change later in this update. As the newest job, this one comes after them.
    new Effect(() => this.#isolate(() => this.#catchUp())).attach(this).invalidate();
  }

  override pause(): void {
    super.pause();
    this.#stop();
    this.flags |= DIRTY;
  }

  beforeReset(): () => boolean {
    const [signal] = this.input;
    const before = signal.peek();
    this.#isResetting = true;
    // What the app writes from now on is newer than the reset.
    return () => signal === this.input[0] && Object.is(before, signal.peek());
  }

  afterReset(shouldFollow: boolean): void {
    this.#isResetting = false;
    if (shouldFollow) {
      this.#isComposing = false;
      this.#take(true);
    }
    this.invalidate();
  }

  wasFilled(isRestore: boolean): boolean {
    const element = this.element as HTMLInputElement;
    let wasFilled = false;
    this.#isolate(() => {
      // A property may change for reasons of the element's own, and a radio button goes off for
      // the sake of another. Only a restore makes either count.
      const counts = this.#property
        ? isRestore && isRestorable(element)
        : isRestore || !isRadioOff(element);
      const isBusy =
        this.#isHeld || this.#isResetting || this.#isWriting || this.#click?.eventPhase;
      // A write that is on its way is newer than the fill.
      if (counts && !isBusy && !(this.flags & (DIRTY | PENDING))) {
        // What a change of options or attributes has done to the control is no fill.
        this.#catchUp();
        const state = this.#control.state(element);
        wasFilled = !isSame(state, this.#seen) && !isSame(state, this.#typed);
      }
    });
    return wasFilled;
  }

  takeFill(): () => void {
    const element = this.element as HTMLInputElement;
    this.#take();
    return () => this.#isolate(() => isRadioOff(element) || announceFill(element));
  }

  get #control(): Control {
    return this.#property ?? nativeControl(this.element);
  }

  /** Runs other people's accessors untracked, and sends their errors to its owner. */
  #isolate(work: () => void): void {
    try {
      runWithOwner(undefined, work);
    } catch (error) {
      this.fail(error);
    }
  }

  #start(): void {
    const { element } = this;
    const [, property, event] = this.input;
    const isNative = property === undefined && !element.localName.includes('-');
    const stops: (() => void)[] = (this.#stops = []);
    // Capturing puts it before the app's listeners, wherever they stand in the tag.
    const listen = (type: string, listener: (event: Event) => void, capture = true): void => {
      callDom(element, 'addEventListener', type, listener, capture);
      stops.push(() => callDom(element, 'removeEventListener', type, listener, capture));
    };
    listen('compositionstart', () => (this.#isComposing = true));
    for (const type of ['compositionend', 'blur']) {
      listen(type, () => this.#release());
    }
    listen('input', (heard) => isFill(heard) && this.#take(), isNative);
    if (isNative) {
      this.#property = undefined;
      for (const type of event === undefined ? ['input', 'change'] : [event]) {
        listen(type, (heard) => this.#take(type !== 'change' && !isFill(heard)));
      }
      listen('input', () => {
        this.#typed = event && hasFocus(element) ? this.#control.state(element) : undefined;
      });
      listen('click', (click) => (this.#click = click));
      this.#observer = new MutationObserver(() => this.#isolate(() => this.#write()));
      this.#observer.observe(element, MUTATIONS);
    } else {
      this.#property = propertyControl(property ?? 'value');
      listen(event ?? 'input', (heard) => this.#takeFromWithin(heard));
      listen(event ?? 'input', () => this.#take(), false);
      stops.push(watchUpgrade(element, property ?? 'value', () => this.invalidate()));
      // At once, so that the element's first render has the value.
      this.#write();
    }
  }

  #stop(): void {
    this.#stops?.forEach((stop) => stop());
    this.#observer?.disconnect();
    this.#watchRoot(undefined);
    this.#stops = this.#observer = undefined;
    this.#isComposing = this.#isResetting = this.#isHeld = false;
  }

  #watchRoot(root: Node | undefined): void {
    if (root !== this.#root) {
      this.#root = root;
      this.#rootStops.forEach((stop) => stop());
      // A tree that is not in the page yet will most likely join the document's.
      const roots = !root ? [] : root.isConnected ? [root] : [root, this.element.ownerDocument];
      this.#rootStops = roots.map((each) => watchResets(each, this));
      if (root) {
        this.#rootStops.push(watchFills(root, this));
      }
    }
  }

  /** Writes again if the element has changed or moved since the last write. */
  #catchUp(): void {
    if (
      this.#observer?.takeRecords().length ||
      this.#root !== callDom(this.element, 'getRootNode')
    ) {
      this.#write();
    }
  }

  /** From the signal to the control. */
  #write(): void {
    if (this.#stops === undefined || this.#isResetting) {
      return;
    }
    const { element } = this;
    this.#observer?.takeRecords();
    this.#watchRoot(callDom(element, 'getRootNode'));
    const control = this.#control;
    this.#isHeld = this.#isComposing || control.isBusy?.(element, this.#type) === true;
    if (this.#isHeld) {
      return;
    }
    this.#isWriting = true;
    try {
      control.write(element, this.input[0].peek(), this.#type);
    } finally {
      this.#isWriting = false;
    }
    // Writing a hidden input's value sets its attribute.
    this.#observer?.takeRecords();
    this.#seen = control.state(element);
    this.#typed = undefined;
  }

  /** From the control to the signal: if it has changed, or if `isNews`. */
  #take(isNews = false): void {
    if (this.#isWriting || this.#stops === undefined) {
      return;
    }
    this.#isolate(() => {
      const { element } = this;
      const [signal] = this.input;
      const control = this.#control;
      const state = control.state(element);
      if (isNews || !(this.#property ? Object.is : isSame)(state, this.#seen)) {
        this.#seen = state;
        editsOf(signal).update((count) => count + 1);
        learnType(this.#type, signal.peek());
        signal.set(control.read(element, signal.peek(), this.#type));
      }
    });
  }

  /** An event from inside the element is captured before the element's own code has heard it. */
  #takeFromWithin(event: Event): void {
    const path = event.composedPath();
    const inner = path[path.indexOf(this.element) - 1];
    this.#take();
    if (inner !== undefined) {
      callDom(inner, 'addEventListener', event.type, this, { once: true });
    }
  }

  handleEvent(): void {
    this.#take();
  }

  /** The user has finished composing, or has left. */
  #release(): void {
    this.#isComposing = false;
    if (this.#isHeld) {
      // Firefox sends the last input event of a composition after its end.
      this.#take();
      this.invalidate();
    }
  }
}
