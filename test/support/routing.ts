// Importing this starts each test at `/`, and puts the address and the router's settings back after it.
import { flush } from 'sconce';
import { configureRouter, navigate } from 'sconce/router';
import { cleanUp } from './dom.js';

const start = location.href;

export function go(to) {
  navigate(to, { replace: true });
  flush();
}

// Safari allows a page 100 changes of its history in 10 seconds, so none is made without need.
beforeEach(() => location.href === `${location.origin}/` || go('/'));
afterEach(() => {
  cleanUp();
  configureRouter({});
});
after(() => go(start));

/** Clicks, and tells whether the router took the click. The browser never gets to follow it. */
export function takes(link, init) {
  let isTaken;
  const last = (event) => ((isTaken = event.defaultPrevented), event.preventDefault());
  addEventListener('click', last, { once: true });
  link.dispatchEvent(
    new MouseEvent('click', { bubbles: true, composed: true, cancelable: true, ...init }),
  );
  flush();
  return isTaken;
}

/** The text of the element that has the focus, through shadow roots. */
export function focusedText() {
  let element = document.activeElement;
  while (element.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element === document.body ? undefined : element.textContent;
}
