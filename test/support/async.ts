/** A promise, with the functions that settle it. */
export function deferred() {
  const result = {};
  result.promise = new Promise((resolve, reject) => Object.assign(result, { resolve, reject }));
  return result;
}

/** Resolves in a new task, so when every chain of promises that can go on has. */
export function microtasks() {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });
}

/** A loader whose loads the test ends by hand. Each has its `signal`, and what `read` gave. */
export function manualLoader(read = () => {}) {
  const loads = [];
  const loader = ({ signal }) => {
    loads.push({ ...deferred(), signal, input: read() });
    return loads.at(-1).promise;
  };
  const finish =
    (how) =>
    (value, index = loads.length - 1) => (loads[index][how](value), microtasks());
  return Object.assign(loader, { loads, resolve: finish('resolve'), reject: finish('reject') });
}

/** Resolves when `test` passes. The test runner's time limit is the limit. */
export async function until(test) {
  while (!(await test())) await new Promise((resolve) => setTimeout(resolve));
}
