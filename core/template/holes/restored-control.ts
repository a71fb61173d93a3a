import { settled } from '../../reactive/scheduler.js';
import { PROPERTY } from '../lit/part-types.js';
import { callDom } from '../native-calls.js';

/** A binding that only writes to its element, or a listener for `change`. */
export interface OneWay {
  readonly element: Element;
  readonly kind: { readonly type: number; readonly name?: string };
  /** What it last wrote, or one of lit-html's symbols. */
  readonly value: unknown;
  /** Set if that value is live. */
  readonly binding?: unknown;
}

let isReturn: boolean | undefined;
const followed: OneWay[] = [];

/** Whether the user has come back to this page, and a binding of this name matters to a restore. */
export function mayBeRestored(name = ''): boolean {
  const navigation = (): PerformanceNavigationTiming | undefined =>
    performance.getEntriesByType?.('navigation')[0] as PerformanceNavigationTiming;
  return (
    (isReturn ??= navigation()?.type === 'back_forward') &&
    /^(value(As.+)?|checked|selected(Index)?|change)$/.test(name)
  );
}

/**
 * Chromium restores a page's controls before `pageshow`, with no event. Their listeners get an `input`
 * event then. If the app holds the value and has not taken the new one, its own is written again.
 */
export function followRestore(written: OneWay): void {
  if (document.readyState !== 'complete' && followed.push(written) === 1) {
    // A custom element is told of its restored state in a microtask.
    addEventListener('pageshow', () => settled().then(() => followed.splice(0).forEach(check)));
  }
}

function check(written: OneWay, _index: number, all: OneWay[]): void {
  const element = written.element as Element & Record<string, unknown>;
  const name = written.kind.name!;
  // An attribute is only a default, which the user's edits do not change.
  const isProperty = written.kind.type === PROPERTY;
  const shown = element[name];
  let own = written.value;
  if ('form' in element && name in element && typeof own !== 'symbol') {
    if (typeof shown === 'boolean') {
      own = !!own;
    } else if (isProperty) {
      // A control tidies a value in its own way.
      element[name] = own;
      own = element[name];
    }
    if (`${shown}` !== `${own}`) {
      const control = (name === 'selected' && element.closest('select')) || element;
      // A plain value with no listener only fills the control in, and the user's text must stay.
      const isHeld =
        written.binding ||
        all.some((other) => other.element === control && other.kind.name === 'change');
      element[name] = shown;
      // A radio button that went off did so because another went on.
      if (shown || element.type !== 'radio') {
        callDom(control, 'dispatchEvent', new Event('input', { bubbles: true }));
      }
      void settled().then(() => isProperty && isHeld && (element[name] = written.value));
    }
  }
}
