// Toasts that show together stand on one another, the oldest at the edge of the window.

const GAP = 8;

/** The boxes that are showing, oldest first, and the edge of each. */
const edges = new Map<HTMLElement, string>();
let observer: ResizeObserver | undefined;

function arrange(): void {
  const offsets: Record<string, number> = {};
  for (const [box, edge] of edges) {
    const offset = offsets[edge] ?? 0;
    box.style.setProperty('--_offset', `${offset}px`);
    const { top, bottom } = box.getBoundingClientRect();
    box.toggleAttribute('data-waiting', offset > 0 && (top < 0 || bottom > innerHeight));
    offsets[edge] = offset + (box.offsetHeight && box.offsetHeight + GAP);
  }
}

/** Whether the window has no room for `box` until an older one goes. */
export const isWaiting = (box: HTMLElement): boolean => box.hasAttribute('data-waiting');

/** Gives `box` a place in the stack, until the returned function is called. */
export function joinStack(box: HTMLElement, edge: string): () => void {
  // A simulated DOM has no layout.
  observer ??= globalThis.ResizeObserver && new ResizeObserver(arrange);
  edges.set(box, edge);
  observer?.observe(box);
  addEventListener('resize', arrange);
  arrange();
  return () => {
    edges.delete(box);
    observer?.unobserve(box);
    if (edges.size === 0) {
      removeEventListener('resize', arrange);
    }
    arrange();
  };
}
