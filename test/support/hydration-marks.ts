// What a component test can say about its second run, in hydrated-run.ts. The first run ignores it.

/** Leaves a test out of the hydrated run. `reason` says why it has nothing to hydrate. */
export function browserOnly(reason: string, test) {
  return Object.assign(test, { browserOnly: reason });
}

/** Says that the server must report an error that holds or matches `message`. What it streams is hydrated. */
export function failsOnServer(message: string | RegExp, test) {
  return Object.assign(test, { serverError: message });
}
