import React, { type ReactNode } from 'react';

/**
 * The slots that React's `children` will fill, for `hasSlot` on a server. What a component will render
 * is not known yet, so it counts for the slot in its own `slot` prop.
 */
export function slotsOf(children: ReactNode, slots = new Set<string>()): Set<string> {
  for (const child of React.Children.toArray(children)) {
    if (!React.isValidElement<{ slot?: string; children?: ReactNode }>(child)) {
      if (/[^ \t\n\f\r]/.test(String(child))) {
        slots.add('');
      }
    } else if (typeof child.type === 'symbol') {
      // A fragment, a Suspense and the like add no element of their own.
      slotsOf(child.props.children, slots);
    } else {
      slots.add(child.props.slot ?? '');
    }
  }
  return slots;
}
