import { nothing } from 'lit-html';
import { settled } from '../../reactive/scheduler.js';
import { callDom } from '../native-calls.js';
import type { TagHole } from './tag-hole.js';

/**
 * Call it at the first write of a property. When the user comes back to a page, Chromium restores
 * its controls just before `pageshow`, with no event. Their listeners get an `input` event then, and
 * a signal that has not taken the value is shown again.
 */
export function followRestore(hole: TagHole): void {
  const element = hole.element as HTMLInputElement;
  const name = hole.kind.name as 'value' | 'checked';
  if (/^(value|checked)$/.test(name) && 'form' in element && document.readyState !== 'complete') {
    addEventListener('pageshow', check, { once: true });
  }

  function check(): void {
    const [visit] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
    if (visit?.type === 'back_forward' && hole.value !== nothing) {
      const shown = element[name];
      // A control tidies a value in its own way. Checking a radio button would uncheck another.
      const own =
        name === 'value' ? ((element.value = hole.value as string), element.value) : !!hole.value;
      if (shown !== own) {
        Reflect.set(element, name, shown);
        // A radio button that went off did so because another went on.
        if (shown || element.type !== 'radio') {
          callDom(element, 'dispatchEvent', new Event('input', { bubbles: true }));
        }
        void settled().then(() => hole.binding && Reflect.set(element, name, hole.value));
      }
    }
  }
}
