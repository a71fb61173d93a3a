// The one place where a popup is put beside its anchor: a combobox's choices, a menu and a tooltip.
import {
  computePosition,
  flip,
  offset,
  type Placement,
  type Platform,
  type Rect,
  shift,
  size,
} from '@floating-ui/core';
import { css } from 'sconce';
import { isRightToLeft, zoomOf } from './shown-tree.js';

export interface PopupOptions {
  /** The side that is tried first. By default it is below the anchor, and aligned with its start. */
  readonly placement?: Placement;
  /** Called when the anchor goes out of sight. The popup is invisible until the anchor is back. */
  readonly onLost: () => void;
}

/** Between the popup and its anchor, and between the popup and the edge of the window, in pixels. */
const GAP = 4;
const MARGIN = 8;

/**
 * For a `[popover]` that is given to `keepBeside`, which sets the three properties. The popup is as
 * wide as its text, so that words stay whole. It must have no transform, since it is measured.
 */
export const popupStyles = css`
  [popover] {
    position: fixed;
    inset: 0 auto auto 0;
    width: max-content;
    max-width: var(--_room-width);
    max-height: var(--_room-height);
    margin: 0;
    padding: 0;
    border: 1px solid var(--_line);
    border-radius: var(--_radius);
    background: var(--_surface);
    box-shadow: 0 0.5em 1.5em #0003;
    color: var(--_text);
    overflow-wrap: break-word;
    white-space: normal;
  }
`;

/** The boxes that decide a popup's place, all in the window's pixels. */
interface Scene {
  readonly reference: Rect;
  readonly floating: Rect;
  readonly window: Rect;
  readonly zoom: number;
}

function measure(popup: HTMLElement, anchor: Element): Scene {
  const zoom = zoomOf(popup);
  // WebKit gives a box in the element's own zoomed pixels, as every engine does for `offsetWidth`.
  const ratio = popup.getBoundingClientRect().width / popup.offsetWidth;
  const isInOwnPixels = Math.abs(ratio - 1) < Math.abs(ratio - zoom);
  const boxOf = (element: Element): Rect => {
    const { x, y, width, height } = Element.prototype.getBoundingClientRect.call(element);
    const scale = isInOwnPixels ? zoomOf(element) : 1;
    return { x: x * scale, y: y * scale, width: width * scale, height: height * scale };
  };
  // It leaves out the scroll bars, and a keyboard on the screen.
  const { offsetLeft: x, offsetTop: y, width, height } = visualViewport!;
  return {
    reference: boxOf(anchor),
    floating: boxOf(popup),
    window: { x, y, width, height },
    zoom,
  };
}

async function place(popup: HTMLElement, anchor: Element, placement: Placement): Promise<void> {
  const { style } = popup;
  const scene = (): Scene => measure(popup, anchor);
  const { reference, window, zoom } = scene();
  const pixels = (length: number): string => `${Math.max(0, length) / zoom}px`;
  style.setProperty('--_anchor-width', pixels(reference.width));
  // Floating UI's own platform for the DOM knows nothing of `zoom`.
  const platform: Platform = {
    getElementRects: scene,
    getDimensions: () => scene().floating,
    getClippingRect: () => window,
    isRTL: () => isRightToLeft(anchor),
  };
  const { x, y } = await computePosition(anchor, popup, {
    placement,
    platform,
    middleware: [
      offset(GAP * zoom),
      // With the wider margin, a popup that has been cut short still moves to a side with more room.
      flip({ padding: MARGIN + 1, crossAxis: false, fallbackAxisSideDirection: 'none' }),
      shift({ padding: MARGIN }),
      size({
        padding: MARGIN,
        apply({ availableWidth, availableHeight }) {
          style.setProperty('--_room-width', pixels(availableWidth));
          style.setProperty('--_room-height', pixels(availableHeight));
        },
      }),
    ],
  });
  // From where it is now, since a scroll bar's gutter can move the origin of `left` and `top`.
  const { floating } = scene();
  for (const [side, distance] of [
    ['left', x - floating.x],
    ['top', y - floating.y],
  ] as const) {
    // A layout rounds, so to chase the last fraction would never end.
    if (Math.abs(distance) >= 0.25) {
      style[side] = `${(parseFloat(style[side]) || 0) + distance / zoom}px`;
    }
  }
}

/**
 * Shows a popover beside `anchor`, until the returned function is called. The popover is in its
 * place before the next frame is drawn.
 */
export function keepBeside(
  popup: HTMLElement,
  anchor: Element,
  { placement = 'bottom-start', onLost }: PopupOptions,
): () => void {
  const { style } = popup;
  if (!popup.togglePopover || !globalThis.visualViewport) {
    // A simulated DOM has neither popovers nor a layout.
    style.display = 'block';
    return () => (style.display = '');
  }
  let frame: number;
  let last = '';
  // Each frame, since no event tells of all that can move the anchor, such as a scroll in a shadow root.
  function follow(): void {
    frame = requestAnimationFrame(follow);
    if (popup.isConnected && !popup.matches(':popover-open')) {
      // At first, and after a move, which takes it out of the top layer.
      popup.togglePopover(true);
    }
    const scene = JSON.stringify(measure(popup, anchor));
    if (scene !== last && popup.offsetWidth > 0) {
      last = scene;
      void place(popup, anchor, placement);
    }
  }
  let wasSeen = false;
  const observer = new IntersectionObserver((entries) => {
    const { isIntersecting } = entries.at(-1)!;
    style.visibility = isIntersecting ? '' : 'hidden';
    // An anchor that has just taken the focus may still be scrolling into view.
    if (wasSeen && !isIntersecting) {
      onLost();
    }
    wasSeen = isIntersecting;
  });
  observer.observe(anchor);
  follow();
  return () => {
    cancelAnimationFrame(frame);
    observer.disconnect();
    style.visibility = '';
    ['--_room-width', '--_room-height'].forEach((name) => style.removeProperty(name));
    if (popup.isConnected) {
      popup.togglePopover(false);
    }
  };
}
