import { computed, signal } from 'sconce';

export const range = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/**
 * So many readers of so many signals that a test whose cost is their product would run for minutes,
 * and exceed its time limit. One whose cost is their sum takes a fraction of a second.
 */
export const READERS = 8000;
export const SIGNALS = 400_000;

/** A total of `SIGNALS` ones, and `READERS` computeds that each add their index to it. */
export function sharedTotal() {
  const parts = range(SIGNALS, () => signal(1));
  const total = computed(() => parts.reduce((sum, part) => sum + part.get(), 0));
  return { parts, total, readers: range(READERS, (index) => computed(() => total.get() + index)) };
}

/** What the readers of `sharedTotal` give. */
export const expectedReads = (total = SIGNALS) => range(READERS, (index) => total + index);

/** Far more computeds than fit on the stack. */
export const LENGTH = 30_000;

/** Computeds that each add one to the one before. `visit` is given each as it is made. */
export function chainFrom(head, visit = (link) => link.get()) {
  let last = head;
  return range(LENGTH, () => {
    const previous = last;
    visit((last = computed(() => previous.get() + 1)));
    return last;
  });
}
