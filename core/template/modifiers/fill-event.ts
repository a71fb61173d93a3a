import { callDom } from '../native-calls.js';

/** The `detail` of the event below. core/forms has a copy, since it uses only the public API. */
const FILL = 'sconce-fill';

/**
 * Fires `input` for a value that was restored or filled in without it. Every `bind` on the event's
 * path takes the value, whichever event it waits for. There is no `change`, because a page that
 * navigates on `change` would leave again each time that the user came back.
 */
export function announceFill(element: Element): void {
  callDom(
    element,
    'dispatchEvent',
    new CustomEvent('input', { bubbles: true, composed: true, detail: FILL }),
  );
}

export function isFill(event: Event): boolean {
  return (event as CustomEvent).detail === FILL;
}
