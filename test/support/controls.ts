import { resetMouse, sendMouse } from '@web/test-runner-commands';
import { show } from './dom.js';

/** Shows `content`, and returns its first element. */
export function showElement(content) {
  return show(content).firstElementChild;
}

/** Sets a control's value, with the events of a user's edit. */
export function enter(control, value) {
  control.value = value;
  control.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
  control.dispatchEvent(new Event('change', { bubbles: true }));
}

/** Clicks with the real mouse. Unlike with `click()`, microtasks run between the listeners. */
export async function realClick(element) {
  const { x, y, width, height } = element.getBoundingClientRect();
  await sendMouse({ type: 'click', position: [x + width / 2, y + height / 2].map(Math.round) });
  await resetMouse();
}

/** Resolves after the timers that are due already. */
export function nextTask() {
  return new Promise((resolve) => setTimeout(resolve));
}
