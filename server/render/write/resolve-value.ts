import { noChange, nothing } from 'lit-html';
import { getDirectiveClass } from 'lit-html/directive-helpers.js';
import { UntilDirective } from 'lit-html/directives/until.js';
import { named } from '../../../core/reactive/naming.js';
import { isPromise } from '../../../core/reactive/outcome.js';
import { isLive, read } from '../../../core/reactive/readonly-signal.js';
import { Binding } from '../../../core/template/binding.js';
import { type Bound, isBound } from '../../../core/template/bound.js';
import type { Bridge } from '../../../core/template/lit/bridge.js';
import { PROPERTY } from '../../../core/template/lit/part-types.js';

/** lit-html's `PartInfo`. */
export interface PartInfo {
  type: number;
  name?: string;
  tagName?: string;
  strings?: string[];
}

/** Whether a directive's result is a binding from a second copy of Sconce. */
export function isForeignBinding(result: unknown): boolean {
  return (getDirectiveClass(result) as unknown as typeof Bridge).ownsItsHole;
}

/** Whether a value asks only to be followed, as a signal or a function in a hole does. */
export function isPlainBound(value: unknown): value is Bound {
  return isBound(value) && value.values[0] === Binding;
}

/** What one of lit-html's directives shows at first, which may be `noChange`. Its `render` needs no DOM. */
export function renderDirective(result: unknown, info: PartInfo): unknown {
  const directive = new (getDirectiveClass(result)!)(info as never);
  const { values } = result as { values: unknown[] };
  const render = (): unknown => directive.render(...values);
  if (directive instanceof UntilDirective) {
    // Its `render` passes over a placeholder of `null`, which it does show in a browser.
    return [...values, noChange].find((value) => !isPromise(value));
  }
  if (!('setValue' in directive)) {
    return render();
  }
  // As in a page, an async directive is connected, and may set its value while it renders.
  let latest: unknown = noChange;
  Object.assign(directive, { isConnected: true, setValue: (value: unknown) => (latest = value) });
  try {
    const value = render();
    return value === noChange ? latest : value;
  } finally {
    disconnect(directive as object);
  }
}

/** Ends what the directive has subscribed to, since no later value can be shown. */
function disconnect(directive: { isConnected?: boolean; disconnected?(): void } & object): void {
  directive.isConnected = false;
  try {
    directive.disconnected?.();
  } catch {
    // It may be undoing the work of its `update`, which has not run.
  }
}

/**
 * The plain value in a hole of the start tag, or in the text, of the element `tag`. It may be `nothing`
 * or `noChange`. In a property, a function is a value.
 */
export function resolveValue(given: unknown, info: PartInfo, tag: string): unknown {
  const isVerbatim = info.type === PROPERTY;
  let value = given;
  while (getDirectiveClass(value) !== undefined) {
    if (isPlainBound(value)) {
      value = read(value.values[1]);
      while (!isVerbatim && isLive(value)) {
        value = read(value);
      }
      value = isVerbatim ? value : (value ?? (info.strings ? '' : nothing));
    } else if (isBound(value) || isForeignBinding(value)) {
      throw new TypeError(
        named(
          `<${tag}>: when(), each() and views cannot be rendered inside a start tag on a server. Put them between tags.`,
        ),
      );
    } else {
      value = renderDirective(value, info);
    }
  }
  return value;
}
