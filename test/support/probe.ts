import { flush, signal } from 'sconce';

/** Writes to a signal, and updates the page at once. */
export function set(source, value) {
  source.set(value);
  flush();
}

/** `text` is a live value that shows `source`. `readers()` counts the holes that still follow it. */
export function probe(value) {
  const source = signal(value);
  const pulse = signal(0);
  let runs = 0;
  return {
    source,
    text: () => (runs++, pulse.get(), source.get()),
    readers() {
      flush();
      runs = 0;
      set(pulse, pulse.get() + 1);
      return runs;
    },
  };
}
