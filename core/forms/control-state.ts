import type { PropSignal } from '../component/prop-signal.js';
import { effect } from '../reactive/effect.js';
import { untrack } from '../reactive/graph.js';
import { settled } from '../reactive/scheduler.js';
import { signal } from '../reactive/signal.js';
import { afterPress, followPresses } from './after-press.js';
import { offerAutofocus } from './autofocus.js';
import type { FormControlElement, FormControlValues } from './form-control-types.js';
import { afterListeners, submitImplicitly } from './implicit-submit.js';
import { InnerControls } from './inner-controls.js';
import { type NativeControl, verdictOn } from './validity.js';

export type ControlHost = FormControlElement &
  FormControlValues & { readonly $: Record<string, PropSignal | undefined> };

type Values = Record<string, unknown>;

/** The props that the user changes, and whose attributes hold their defaults. */
const EDITABLE = ['value', 'checked'];
const NATIVE = 'input:not([type=hidden]), textarea, select';
/** A key of the saved state. Firefox mixes up the states of tags that are defined out of the page's order. */
const TAG = '<>';
/** Hydration calls the method of this name before a template's bindings write to the host. */
const NOTE_RESTORED = /* @__PURE__ */ Symbol.for('sconce.noteRestored');

/**
 * Keeps the browser's view of a form control in line with its props. A change is passed on at once,
 * since a form reads its controls at once; in the update, to learn which signals `validate` reads;
 * and after it, when the constraints of the control inside have caught up.
 */
export class ControlState {
  /** The editable props that have been set since the last reset. */
  readonly dirty = new Set<string>();
  readonly isDisabledByForm = signal(false);
  /** Whether the user has committed a value, or tried to submit. */
  readonly isTouched = signal(false);
  readonly message = signal('');
  customMessage = '';
  #host: ControlHost;
  #inner = new InnerControls();
  #observer: MutationObserver | undefined;
  #stop: (() => void) | undefined;
  #attributeBeingRead: string | undefined;
  #hasHeldPassword = false;
  #isBatching = false;
  #isAwaitingUpdate = false;
  #isListening = false;
  /** Whether there is an edit that no `change` has followed; or one that Enter has just committed. */
  #edit: 'open' | 'entered' | undefined;
  /** The text of the control inside before that edit. */
  #textBeforeEdit: string | undefined;
  /** The editable props as they were before the latest event reached a control inside. */
  #beforeEvent: Values = {};

  constructor(host: ControlHost) {
    this.#host = host;
    EventTarget.prototype.addEventListener.call(host, 'invalid', () => this.isTouched.set(true));
    for (const [name, prop] of Object.entries(host.$) as [string, PropSignal][]) {
      const { attribute, options, parse } = prop.definition;
      const store = prop.store.bind(prop);
      const isText = name === 'value' && parse === String;
      prop.store = (value) => {
        if (attribute && attribute === this.#attributeBeingRead) {
          store(value);
          return;
        }
        if (EDITABLE.includes(name)) {
          this.dirty.add(name);
        }
        this.#batch(() => store(isText && value !== undefined ? String(value ?? '') : value));
      };
      // It was set before the upgrade. If a subclass has a setter, the value still waits for that.
      if (
        EDITABLE.includes(name) &&
        (prop.peek() !== options.default || Object.hasOwn(host, name))
      ) {
        this.dirty.add(name);
        if (isText && typeof prop.peek() !== 'string') {
          store(String(prop.peek() ?? ''));
        }
      }
    }
  }

  /** Calls `read`, which gives a prop its attribute's value. That is no edit. */
  readAttribute(name: string, read: () => void): void {
    // As on an input, the attribute only sets the default once the value itself has been set.
    if (!this.dirty.has(name)) {
      const outer = this.#attributeBeingRead;
      this.#attributeBeingRead = name;
      try {
        read();
      } finally {
        this.#attributeBeingRead = outer;
      }
    }
    this.sync();
  }

  connect(): void {
    const host = this.#host;
    followPresses(host.ownerDocument);
    offerAutofocus(host);
    this.sync();
    // Later, so that it belongs to no render that is under way, and finds the labels that follow it.
    queueMicrotask(() => {
      if (host.isConnected) {
        this.#stop ??= effect(() => this.#follow());
      }
    });
  }

  disconnect(): void {
    this.#stop?.();
    this.#stop = undefined;
  }

  /** A form outside the page reads `name` and `disabled` from attributes too, which would wait for a connection. */
  reflect(): void {
    this.#batch(() =>
      Object.values(this.#host.$).forEach((prop) => prop!.startReflecting?.(this.#host)),
    );
  }

  sync(): void {
    if (!this.#isBatching) {
      untrack(() => this.#tellBrowser());
    }
  }

  commit(): void {
    // If a press elsewhere has taken the focus, an error that came now would move what is being clicked.
    afterPress(() => this.isTouched.set(true));
    EventTarget.prototype.dispatchEvent.call(this.#host, new Event('change', { bubbles: true }));
  }

  reset(): void {
    const host = this.#host;
    this.dirty.clear();
    this.isTouched.set(false);
    this.#edit = this.#textBeforeEdit = undefined;
    const control = this.#native;
    if (control?.validity.badInput) {
      // Its value is empty already, so no binding would clear its text.
      control.value = '';
      if (control.validity.badInput) {
        // WebKit keeps half a date until the type changes.
        const { type } = control;
        control.setAttribute('type', 'text');
        control.setAttribute('type', type);
      }
    }
    this.#batch(() =>
      EDITABLE.forEach((name) =>
        host.attributeChangedCallback(name, null, Element.prototype.getAttribute.call(host, name)),
      ),
    );
  }

  restore(state: unknown, mode: string): void {
    if (typeof state !== 'string') {
      return;
    }
    const host = this.#host;
    const isRestore = mode === 'restore';
    const { [TAG]: tag = host.localName, ...values }: Values = isRestore
      ? (JSON.parse(state) as Values)
      : { value: host.$.value!.definition.parse?.(state) ?? state };
    if (tag !== host.localName) {
      return;
    }
    Object.assign(host, {
      [NOTE_RESTORED]: () => {
        const noted = this.#valuesOf(Object.keys(values));
        return () => this.#assign(noted);
      },
    });
    if (this.#assign(values)) {
      this.#announceFill();
      if (!isRestore) {
        this.commit();
      }
    }
  }

  /** Events that have come up from inside the shadow root. A control that stops one keeps it to itself. */
  handleEvent(event: Event): void {
    const target = event.target as HTMLInputElement;
    if (event.type === 'focusin') {
      this.sync();
    } else if (Node.prototype.getRootNode.call(target) !== this.#host.internals.shadowRoot) {
      // From a slotted child, which speaks for itself.
    } else if (event.type === 'beforeinput') {
      if (this.#edit !== 'open') {
        this.#textBeforeEdit = target.value;
      }
    } else if (event.type === 'input') {
      this.#edit = 'open';
      this.sync();
      if (!event.composed && this.#differsFrom(this.#beforeEvent)) {
        this.#announceFill();
      }
    } else if (event.type === 'change') {
      // Unlike `input`, it does not leave a shadow root.
      const isTold = this.#edit === 'entered';
      this.#edit = this.#textBeforeEdit = undefined;
      if (this.#differsFrom(this.#beforeEvent)) {
        this.#announceFill();
      }
      if (!isTold && !event.composed) {
        this.commit();
      }
    } else if (
      (event as KeyboardEvent).key === 'Enter' &&
      Element.prototype.matches.call(target, 'input:not([type=button], [type=file], [type=color])')
    ) {
      afterListeners(event, () => this.#pressEnter(target));
    }
  }

  get #native(): NativeControl | undefined {
    return this.#host.internals.shadowRoot?.querySelector<NativeControl>(NATIVE) ?? undefined;
  }

  #valuesOf(names: string[]): Values {
    return Object.fromEntries(names.map((name) => [name, this.#host.$[name]?.peek()]));
  }

  #differsFrom(values: Values): boolean {
    return Object.keys(values).some((name) => !Object.is(this.#host.$[name]?.peek(), values[name]));
  }

  /** True if that changed a prop. */
  #assign(values: Values): boolean {
    const differs = this.#differsFrom(values);
    Object.entries(values).forEach(([name, value]) => this.#host.$[name]?.set(value));
    return differs;
  }

  /** For a new value that no `input` has told the page of. The detail makes any `bind` take it. */
  #announceFill(): void {
    EventTarget.prototype.dispatchEvent.call(
      this.#host,
      new CustomEvent('input', { bubbles: true, composed: true, detail: 'sconce-fill' }),
    );
  }

  /** Half a date is no value, as an empty field is none, so no `input` tells of the difference. */
  #noticeBadInput = ({ type }: Event): void => {
    if (type === 'focusout') {
      this.#edit = this.#textBeforeEdit = undefined;
    }
    if (this.#native?.validity.badInput !== this.#host.internals.validity.badInput) {
      this.sync();
    }
  };

  #pressEnter(input: HTMLInputElement): void {
    const { form } = this.#host;
    if (form) {
      this.sync();
      // The browser's own `change` would come after the submit.
      if (this.#edit === 'open' && input.value !== this.#textBeforeEdit) {
        this.#edit = 'entered';
        this.commit();
      }
      submitImplicitly(form);
    }
  }

  /** A password manager's events may not bubble, or not leave the shadow root, or be `change` alone. */
  #captureEdit = (event: Event): void => {
    const target = event.target as Element;
    this.#beforeEvent = this.#valuesOf(EDITABLE);
    if (!event.bubbles && /^(input|select|textarea)$/.test(target.localName)) {
      const pass = (heard: Event): unknown =>
        heard === event && !event.cancelBubble && this.handleEvent(event);
      EventTarget.prototype.addEventListener.call(target, event.type, pass, { once: true });
    }
  };

  /** Syncs once, after `change` and the callbacks that it causes, such as a reflected attribute's. */
  #batch(change: () => void): void {
    const wasBatching = this.#isBatching;
    this.#isBatching = true;
    try {
      change();
    } finally {
      this.#isBatching = wasBatching;
    }
    this.sync();
  }

  #syncAfterUpdate(): void {
    if (!this.#isAwaitingUpdate) {
      this.#isAwaitingUpdate = true;
      void settled().then(() => {
        this.#isAwaitingUpdate = false;
        this.sync();
      });
    }
  }

  /** For what `validate` reads besides props, and for what reaches the DOM only in an update. */
  #follow(): () => void {
    const host = this.#host;
    const observer = (this.#observer ??= new MutationObserver(() => {
      this.#observe();
      this.#syncAfterUpdate();
    }));
    Object.values(host.$).forEach((prop) => prop!.get());
    this.#observe();
    this.#tellBrowser();
    this.#syncAfterUpdate();
    return () => observer.disconnect();
  }

  #observe(): void {
    const { internals } = this.#host;
    // Text too: a label may be translated, or filled in later.
    const options = { attributes: true, childList: true, characterData: true, subtree: true };
    for (const node of [this.#host, ...internals.labels]) {
      this.#observer!.observe(node, options);
    }
    if (internals.shadowRoot !== null) {
      this.#observer!.observe(internals.shadowRoot, { childList: true, subtree: true });
    }
  }

  #listen(root: ShadowRoot): void {
    if (!this.#isListening) {
      this.#isListening = true;
      ['beforeinput', 'input', 'change', 'keypress', 'focusin'].forEach((type) =>
        root.addEventListener(type, this),
      );
      ['keydown', 'keyup', 'focusout'].forEach((type) =>
        root.addEventListener(type, this.#noticeBadInput, true),
      );
      ['input', 'change'].forEach((type) => root.addEventListener(type, this.#captureEdit, true));
    }
  }

  /** What going back to the page restores. */
  #savedState(control: NativeControl | undefined): string {
    // A password that the user has had shown as text is still one.
    this.#hasHeldPassword ||= control?.type === 'password';
    const isPrivate =
      this.#hasHeldPassword ||
      (this.#host as { type?: unknown }).type === 'hidden' ||
      (control?.autocomplete === 'off' && control.role !== 'combobox') ||
      Element.prototype.getAttribute.call(this.#host, 'autocomplete') === 'off';
    const kept = Object.entries(this.#valuesOf([...this.dirty]));
    const entries = isPrivate
      ? []
      : kept.filter(([, value]) => /^(string|number|boolean)$/.test(typeof value));
    return JSON.stringify({ [TAG]: this.#host.localName, ...Object.fromEntries(entries) });
  }

  #tellBrowser(): void {
    const host = this.#host;
    const { internals } = host;
    if (internals.setFormValue === undefined) {
      // On a server.
      return;
    }
    const root = internals.shadowRoot;
    const control = this.#native;
    const main = control ?? root?.querySelector<HTMLElement>('button, [tabindex]') ?? undefined;
    const submitted = host.formValue();
    internals.setFormValue(submitted, this.#savedState(control));

    const { flags, message } = verdictOn(host, control, submitted, this.customMessage);
    // A read-only control has flags but no words for them, and the browser insists on some.
    internals.setValidity(flags, message || ' ', main);
    untrack(() => this.message.set(internals.willValidate ? message : ''));

    const isInvalid = host.userError !== '';
    internals.states[isInvalid ? 'add' : 'delete']('user-invalid');
    if (root !== null && !Element.prototype.hasAttribute.call(host, 'sconce-ssr')) {
      this.#listen(root);
      this.#inner.update(host, internals, main, {
        isDisabled: host.isDisabled,
        isRequired: host.required,
        isInvalid,
      });
    }
  }
}
