import React, { type ReactNode } from 'react';

interface ChildProps {
  slot?: string;
  children?: ReactNode;
  fallback?: ReactNode;
  mode?: string;
}

const ACTIVITY = Symbol.for('react.activity');

/**
 * The slots that React's `children` will fill, for `hasSlot` on a server. What a component will render
 * is not known yet, so it counts for the slot in its own `slot` prop.
 *
 * A child may be pending or have failed, as an async Server Component may. Outside a `Suspense`, this
 * throws as React would for that child. Inside one it calls `onUnknown`, so that the page streams.
 */
export function slotsOf(
  children: ReactNode,
  slots = new Set<string>(),
  onUnknown?: () => void,
): Set<string> {
  if (Array.isArray(children)) {
    // One by one, so that a pending child does not hide its siblings.
    children.forEach((child: ReactNode) => slotsOf(child, slots, onUnknown));
    return slots;
  }
  for (const child of resolved(children, onUnknown)) {
    if (!React.isValidElement<ChildProps>(child)) {
      if (/[^ \t\n\f\r]/.test(String(child))) {
        slots.add('');
      }
    } else if (child.type === React.Suspense) {
      slotsOf(child.props.children, slots, () => {
        // React sends the fallback instead, after a <template> that counts for the default slot.
        slotsOf(child.props.fallback, slots.add(''), onUnknown);
      });
    } else if (typeof child.type !== 'symbol') {
      slots.add(child.props.slot ?? '');
      // A component may suspend, and the fallback is then the best sign of the slot that it fills.
      if (typeof child.type !== 'string' && child.props.slot === undefined) {
        onUnknown?.();
      }
    } else if (child.type !== ACTIVITY || child.props.mode !== 'hidden') {
      // A fragment and the like add no element of their own. A server leaves a hidden Activity out.
      slotsOf(child.props.children, slots, onUnknown);
    }
  }
  return slots;
}

function resolved(children: ReactNode, onUnknown?: () => void): ReactNode[] {
  try {
    return React.Children.toArray(children);
  } catch (thrown) {
    if (onUnknown === undefined) {
      throw thrown;
    }
    // React meets the same promise or error when it renders the child, inside the boundary.
    onUnknown();
    return [];
  }
}
