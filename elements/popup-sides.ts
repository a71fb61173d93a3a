import type { Placement } from '@floating-ui/core';
import { isRightToLeft } from './shown-tree.js';

/** The values of a `placement` prop: a side of the anchor, and then an edge to align with. */
export const PLACEMENTS = [
  'top',
  'top-start',
  'top-end',
  'bottom',
  'bottom-start',
  'bottom-end',
  'start',
  'start-start',
  'start-end',
  'end',
  'end-start',
  'end-end',
] as const;

/** With fewer pixels than this on both sides of its anchor, a popup goes below it. */
const LEAST_ROOM = 160;

/** Turns `start` and `end` into the left and the right of `anchor`. */
export function physical(placement: (typeof PLACEMENTS)[number], anchor: Element): Placement {
  const [side] = placement.split('-');
  if (side === 'top' || side === 'bottom') {
    return placement as Placement;
  }
  const { left, right } = Element.prototype.getBoundingClientRect.call(anchor);
  if (Math.max(left, innerWidth - right) < LEAST_ROOM) {
    return 'bottom';
  }
  const isLeft = (side === 'start') !== isRightToLeft(anchor);
  return placement.replace(side, isLeft ? 'left' : 'right') as Placement;
}
