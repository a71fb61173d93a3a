// Runs in the benchmark's page.

const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/** Forces style and layout. */
const layOut = () => document.body.offsetHeight;

/**
 * Lets the harness run `operations`. Each has an untimed `prepare`, whose result goes to the timed
 * `act`, and an untimed `check` that throws if the page is wrong.
 */
export function expose(operations) {
  let input;
  globalThis.bench = {
    names: Object.keys(operations),
    async prepare(name) {
      input = await operations[name].prepare();
      layOut();
      await frame();
      globalThis.gc();
    },
    async act(name) {
      const start = performance.now();
      await operations[name].act(input);
      const script = performance.now() - start;
      layOut();
      const total = performance.now() - start;
      operations[name].check(input);
      input = undefined;
      return { script, total };
    },
    /** Leaves nothing to paint or collect while another contender has its turn. */
    async rest(name) {
      await operations[name].tidy?.();
      await frame();
    },
  };
}

export function assertEqual(actual, expected, what) {
  if (actual !== expected) {
    throw new Error(`${what} is ${actual}, but should be ${expected}.`);
  }
}
