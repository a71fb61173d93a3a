// Runs in the benchmark's page.

const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/** Forces style and layout. */
const layOut = () => document.body.offsetHeight;

/** Nothing that a contender left in the page, such as lit-html's comments, meets the next round. */
function freshContainer() {
  const used = document.querySelector('#app');
  const container = used.cloneNode(false);
  used.replaceWith(container);
  assertEqual(countNodes(document.body), 1, 'The number of nodes in the empty page');
  return container;
}

/**
 * Lets the harness run `operations`. Each has an untimed `prepare`, whose result goes to the timed
 * `act`, and an untimed `check` that throws if the page is wrong. `prepare` gets a new, empty
 * container, unless the operation has `keepsPage`.
 */
export function expose(operations) {
  let input;
  globalThis.bench = {
    names: Object.keys(operations),
    async prepare(name) {
      const { prepare, keepsPage } = operations[name];
      input = await prepare(keepsPage ? document.querySelector('#app') : freshContainer());
      layOut();
      await frame();
      globalThis.gc();
    },
    async act(name) {
      const called = performance.now();
      await operations[name].act(input);
      // A bundle that `act` imports says when it began to run, so that fetching it is not counted.
      const start = globalThis.evaluationStart ?? called;
      const script = performance.now() - start;
      layOut();
      const total = performance.now() - start;
      operations[name].check(input);
      input = undefined;
      return { script, total };
    },
    /** Leaves nothing to paint or collect while another contender has its turn. */
    async rest(name) {
      input = undefined;
      await operations[name].tidy?.();
      await frame();
    },
  };
}

/** The nodes of every kind inside `root`. */
export function countNodes(root) {
  const walker = document.createTreeWalker(root);
  let count = 0;
  while (walker.nextNode()) count++;
  return count;
}

export function assertEqual(actual, expected, what) {
  if (actual !== expected) {
    throw new Error(`${what} is ${actual}, but should be ${expected}.`);
  }
}
