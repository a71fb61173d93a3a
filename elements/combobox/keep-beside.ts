const GAP = 4;
const MARGIN = 8;

/** Shows a popover under `anchor`, or above where there is more room, until the returned function is called. */
export function keepBeside(popup: HTMLElement, anchor: HTMLElement): () => void {
  if (!popup.togglePopover) {
    // A simulated DOM has neither popovers nor a layout.
    popup.style.display = 'block';
    return () => (popup.style.display = '');
  }
  let frame: number;
  let last = '';
  // Each frame, since no event tells of all that can move the anchor, such as a scroll in a shadow root.
  function place(): void {
    frame = requestAnimationFrame(place);
    const { top, bottom, left, width } = anchor.getBoundingClientRect();
    const position = [top, left, width, innerHeight].join();
    if (position !== last) {
      last = position;
      const below = innerHeight - bottom;
      const isAbove = below < 200 && top > below;
      Object.assign(popup.style, {
        left: `${left}px`,
        width: `${width}px`,
        top: isAbove ? 'auto' : `${bottom + GAP}px`,
        bottom: isAbove ? `${innerHeight - top + GAP}px` : 'auto',
        maxHeight: `min(18em, ${(isAbove ? top : below) - GAP - MARGIN}px)`,
      });
    }
  }
  place();
  popup.togglePopover(true);
  return () => {
    cancelAnimationFrame(frame);
    if (popup.isConnected) {
      popup.togglePopover(false);
    }
  };
}
