import { settled } from '../../reactive/scheduler.js';
import { PROPERTY } from '../lit/part-types.js';
import { callDom } from '../native-calls.js';

/** A binding that only writes to its element. */
export interface OneWay {
  readonly element: Element;
  readonly kind: { readonly type: number; readonly name?: string };
  /** What it last wrote, or one of lit-html's symbols. */
  readonly value: unknown;
  /** Set if that value is live. */
  readonly binding?: unknown;
}

let isReturn: boolean | undefined;

/** Whether the user has come back to this page, and `name` is something that is restored. */
export function mayBeRestored(name = ''): boolean {
  const navigation = (): PerformanceNavigationTiming | undefined =>
    performance.getEntriesByType?.('navigation')[0] as PerformanceNavigationTiming;
  return (
    (isReturn ??= navigation()?.type === 'back_forward') &&
    /^(value(As.+)?|checked|selected(Index)?)$/.test(name)
  );
}

/**
 * Chromium restores a page's controls before `pageshow`, with no event. Their listeners get an `input`
 * event then, and a live property whose signal has not taken the value is written again.
 */
export function followRestore(written: OneWay): void {
  if (document.readyState !== 'complete') {
    // A custom element is told of its restored state in a microtask.
    addEventListener('pageshow', () => settled().then(() => check(written)), { once: true });
  }
}

function check(written: OneWay): void {
  const element = written.element as Element & Record<string, unknown>;
  const name = written.kind.name!;
  // An attribute is only a default, which the user's edits do not change.
  const isProperty = written.kind.type === PROPERTY;
  const shown = element[name];
  let own = written.value;
  if ('form' in element && typeof own !== 'symbol') {
    if (typeof shown === 'boolean') {
      own = !!own;
    } else if (isProperty) {
      // A control tidies a value in its own way.
      element[name] = own;
      own = element[name];
    }
    if (`${shown}` !== `${own}`) {
      element[name] = shown;
      // A radio button that went off did so because another went on.
      if (shown || element.type !== 'radio') {
        const control = name === 'selected' ? element.closest('select')! : element;
        callDom(control, 'dispatchEvent', new Event('input', { bubbles: true }));
      }
      void settled().then(() => isProperty && written.binding && (element[name] = written.value));
    }
  }
}
