import type { Lifetime } from '../component/lifetime.js';
import { warn } from '../reactive/report.js';

/** Development only. A shadow root keeps the options that it was parsed with, and an element gets no second one. */
export function checkShadowRoot({ host, definition }: Lifetime, root: ShadowRoot): void {
  const { slotAssignment } = definition.shadow instanceof Object ? definition.shadow : root;
  if (slotAssignment === 'manual' && root.slotAssignment === 'named') {
    warn(
      'named-slots',
      "This browser cannot read slotAssignment: 'manual' from a server's HTML, so assign() does nothing here. " +
        'Use named slots, or create the element in the browser.',
      { host },
    );
  }
}
