// A template that the browser builds has its listeners before its elements load, open or take
// children. A server's elements have done that already, so those events are fired again.

import type { Pattern } from './patterns.js';
import { sentAttribute } from './sent-markup.js';

const EVENTFUL = /* @__PURE__ */ new Set(['img', 'iframe', 'video', 'audio', 'details']);

/** In the order of the `readyState` that each tells of. */
const MEDIA_STAGES = ['loadedmetadata', 'loadeddata', 'canplay', 'canplaythrough'];

export function mayMissEvents({ text, holes }: Pattern): boolean {
  // A slot's event bubbles, so its listener may be anywhere.
  return text === 'slot' || (holes.length > 0 && EVENTFUL.has(text));
}

export function replayMissedEvents({ text, node }: Pattern, element: Element): void {
  if (text === 'slot') {
    if ((element as HTMLSlotElement).assignedNodes().length > 0) {
      replay(element, new Event('slotchange', { bubbles: true }), queueMicrotask);
    }
  } else if (text === 'details') {
    const { open } = element as HTMLDetailsElement;
    if (open || (node as HTMLDetailsElement).open || sentAttribute(element, 'open') !== null) {
      const states = open ? ['closed', 'open'] : ['open', 'closed'];
      const event = Object.assign(new Event('toggle'), {
        oldState: states[0],
        newState: states[1],
      });
      replay(element, event, setTimeout);
    }
  } else {
    const source = (): unknown => element.getAttribute('src');
    const before = source();
    for (const type of loadEventsOf(element)) {
      // A new source has events of its own.
      replay(element, new Event(type), (fire) => setTimeout(() => source() === before && fire()));
    }
  }
}

function loadEventsOf(element: Element): string[] {
  if (element.localName === 'img') {
    const { complete, currentSrc, src, naturalWidth } = element as HTMLImageElement;
    return complete && (currentSrc || src) ? [naturalWidth > 0 ? 'load' : 'error'] : [];
  }
  if (element.localName === 'iframe') {
    const { contentDocument: page, loading, src, srcdoc } = element as HTMLIFrameElement;
    // A frame starts with a blank page. One from another origin is closed to us, but the page's own load waits for it.
    const hasLoaded = page
      ? page.readyState === 'complete' &&
        (page.URL !== 'about:blank' || (!srcdoc && /^(about:blank)?$/.test(src)))
      : loading !== 'lazy' && element.ownerDocument.readyState === 'complete';
    return hasLoaded ? ['load'] : [];
  }
  const { error, readyState, paused } = element as HTMLMediaElement;
  return error ? ['error'] : [...MEDIA_STAGES.slice(0, readyState), ...(paused ? [] : ['play'])];
}

/** Fires `event` after a wait, unless the browser's own was still on its way. */
function replay(element: Element, event: Event, wait: (fire: () => void) => void): void {
  let isHeard = false;
  const hear = ({ target }: Event): unknown => (isHeard ||= target === element);
  element.addEventListener(event.type, hear);
  wait(() => {
    element.removeEventListener(event.type, hear);
    if (!isHeard) {
      element.dispatchEvent(event);
    }
  });
}
