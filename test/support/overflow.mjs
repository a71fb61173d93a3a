import { computed, effect, signal } from 'sconce';

/**
 * Reads a small graph at each depth near the end of the stack, and then again with room to spare.
 * `values` lists the distinct results of those later reads, before and after a write.
 */
export function readAtEveryDepth() {
  const graphs = Array.from({ length: 600 }, (_, index) => {
    const head = signal(0);
    const first = computed(() => head.get() + 1);
    const second = computed(() => first.get() + 1);
    const last = computed(() => first.get() + second.get());
    // A third each have never run, sleep, and are watched.
    [() => {}, () => last.get(), () => effect(() => last.get())][index % 3]();
    head.set(1);
    return { head, last };
  });
  let next = 0;
  let hasOverflowed = false;
  (function descend() {
    try {
      descend();
    } catch {
      // This is the deepest call.
    }
    // Three reads at each depth, on the way back up.
    for (let count = 0; count < 3 && next < graphs.length; count++) {
      try {
        graphs[next++].last.get();
      } catch {
        hasOverflowed = true;
      }
    }
  })();
  const values = graphs.map(({ head, last }) => `${last.get()} then ${(head.set(2), last.get())}`);
  return { hasOverflowed, values: [...new Set(values)] };
}
