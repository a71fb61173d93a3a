import { runWithOwner } from '../reactive/owner.js';
import { warn } from '../reactive/report.js';
import { type Modifier, SingleModifier } from '../template/modifiers/modifier.js';
import { ListenerAttachment } from '../template/modifiers/on.js';
import { callDom } from '../template/native-calls.js';
import type { DetailsOf } from './component-types.js';
import { DEFINITION } from './definition.js';
import type { SconceElement } from './sconce-element.js';

class RelayAttachment extends ListenerAttachment {
  /** The name to emit, in the place of a listener. */
  override handleEvent(original: Event): void {
    const { host, element } = this;
    const type = this.input[1] as unknown as string;
    if (host === undefined) {
      if (__DEV__) {
        warn(
          'no-host',
          `relay('${original.type}') is not in a component's template, so no component can emit the event again. Use on() to listen to it.`,
        );
      }
      return;
    }
    const declaration = (host.constructor as typeof SconceElement)[DEFINITION]?.events[type];
    const reachesHost =
      original.composedPath().includes(host) &&
      (original.bubbles ||
        element === host ||
        callDom(element, 'getRootNode') !== callDom(host, 'getRootNode'));
    if (type === original.type && reachesHost) {
      // The host's listeners must hear only one: the original, if it goes as far as declared.
      const fallsShort =
        (declaration?.bubbles && !original.bubbles) ||
        (declaration?.composed && !original.composed);
      if (!fallsShort || element === host) {
        return;
      }
      original.stopPropagation();
    }
    const relayed = new CustomEvent(type, {
      ...declaration,
      cancelable: declaration?.cancelable || original.cancelable,
      detail: (original as CustomEvent).detail,
    });
    if (!runWithOwner(undefined, () => callDom(host, 'dispatchEvent', relayed))) {
      original.preventDefault();
    }
  }
}

/** The names under which `Host` can emit a `Detail`. */
type NamesFor<Host, Detail> = {
  [Name in keyof DetailsOf<Host>]: [Detail] extends [DetailsOf<Host>[Name]] ? Name : never;
}[keyof DetailsOf<Host>];

/** Every pair of an event of `Source` and an event of `Host` that can carry its detail. */
type RelayNames<Source, Host> =
  unknown extends DetailsOf<Source>
    ? unknown extends DetailsOf<Host>
      ? [type: string, newType?: string]
      : [type: string, newType: keyof DetailsOf<Host>] | [type: keyof DetailsOf<Host>]
    : {
        [Name in keyof DetailsOf<Source>]: unknown extends DetailsOf<Host>
          ? [type: Name, newType?: string]
          : | [type: Name, newType: NamesFor<Host, DetailsOf<Source>[Name]>]
            | [type: Name & NamesFor<Host, DetailsOf<Source>[Name]>];
      }[keyof DetailsOf<Source>];

/**
 * Creates a modifier that makes a component emit an event of an element in its template again.
 *
 * The new event has the same `detail`, and bubbles as the component declares it. Cancelling the new
 * event cancels the original event. If you pass the two classes as type arguments, TypeScript
 * checks the names and the `detail` against their `events`.
 *
 * @param names - The name of the event to listen to, and optionally a new name to emit it under.
 * @returns A modifier to put inside the start tag of the inner element.
 * @see docs/events.md#forwarding-an-event-with-relay
 *
 * @example
 * html`<x-counter ${relay<Counter, Board>('count-change', 'score-change')}></x-counter>`;
 */
export function relay<Source extends Element = Element, Host extends Element = Element>(
  ...names: RelayNames<Source, Host> & unknown[]
): Modifier {
  const [type, newType = type] = names as string[];
  return new SingleModifier(RelayAttachment, [type, newType as never]);
}
