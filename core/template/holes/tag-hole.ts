import { nothing } from 'lit-html';
import { isPrimitive } from 'lit-html/directive-helpers.js';
import { hooks } from '../../reactive/hooks.js';
import { actingFor } from '../../reactive/naming.js';
import { warn } from '../../reactive/report.js';
import { checkProperty } from '../check-value.js';
import type { AttributePartClass } from '../lit/lit-internals.js';
import { ATTRIBUTE, BOOLEAN_ATTRIBUTE, type ELEMENT, EVENT, PROPERTY } from '../lit/part-types.js';
import { methodsFor } from '../native-calls.js';
import { BaseHole, type Holder } from './hole.js';
import { followRestore, mayBeRestored } from './restored-control.js';

/** What a hole in a start tag is. All the instances of a template share it. */
export interface TagHoleKind {
  readonly type:
    typeof ATTRIBUTE | typeof BOOLEAN_ATTRIBUTE | typeof PROPERTY | typeof EVENT | typeof ELEMENT;
  readonly name?: string;
  /** The text around its values, if it is more than one whole value. */
  readonly strings?: readonly string[];
  /** lit-html's part for it, should a directive need one. */
  readonly ctor?: AttributePartClass;
}

type Listener = (EventListener | EventListenerObject) & AddEventListenerOptions;

/** An attribute, a `?boolean`, a `.property`, an `@event`, or the place of modifiers. */
export class TagHole extends BaseHole {
  declare readonly type: TagHoleKind['type'];
  declare readonly element: Element;
  declare readonly kind: TagHoleKind;

  constructor(holder: Holder, element: Element, kind: TagHoleKind) {
    super(holder, kind.type);
    this.element = element;
    this.kind = kind;
    if (mayBeRestored(kind.name)) {
      followRestore(this);
    }
  }

  write(value: unknown): void {
    const { type, element, value: before } = this;
    const name = this.kind.name!;
    // An object may have changed inside.
    if (value === before && isPrimitive(value)) {
      return;
    }
    this.value = value;
    if (type === EVENT) {
      this.listen(name, (this.value ??= nothing) as Listener, before as Listener);
    } else if (type === PROPERTY) {
      if (__DEV__) {
        checkProperty(element, name, value);
      }
      (element as unknown as Record<string, unknown>)[name] = value === nothing ? undefined : value;
    } else if (type === BOOLEAN_ATTRIBUTE) {
      methodsFor(element).toggleAttribute.call(element, name, !!value && value !== nothing);
    } else if (type === ATTRIBUTE) {
      if (value === nothing) {
        methodsFor(element).removeAttribute.call(element, name);
      } else {
        methodsFor(element).setAttribute.call(element, name, (value ?? '') as string);
      }
    } else if (__DEV__ && value && typeof value === 'string') {
      warn(
        'misplaced-value',
        `The text "${value}" in the start tag of <${element.localName}> does nothing. Use attributes().`,
      );
    }
  }

  /** The hole itself listens, so that a new function in each render costs nothing. */
  handleEvent(event: Event): void {
    if (hooks.hydration?.hasHeard(this, event)) {
      return;
    }
    const listener = this.value as Listener;
    const call = (): void =>
      typeof listener === 'function'
        ? listener.call(this.holder.options?.host ?? this.element, event)
        : listener.handleEvent(event);
    if (__DEV__) {
      actingFor(this.holder, call);
    } else {
      call();
    }
  }

  private listen(name: string, listener: Listener, before: Listener): void {
    if ((before as unknown) !== nothing) {
      if (
        (listener as unknown) !== nothing &&
        listener.capture === before.capture &&
        listener.once === before.once &&
        listener.passive === before.passive
      ) {
        return;
      }
      methodsFor(this.element).removeEventListener.call(this.element, name, this, before);
    }
    if ((listener as unknown) !== nothing) {
      // A browser is slow to read options, and a plain function has none.
      const hasOptions = listener.capture ?? listener.once ?? listener.passive ?? listener.signal;
      methodsFor(this.element).addEventListener.call(
        this.element,
        name,
        this,
        hasOptions === undefined ? false : listener,
      );
    }
  }
}
