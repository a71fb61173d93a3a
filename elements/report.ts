/** Tells the page of an error that nothing can catch. A simulated DOM has no reportError. */
export function report(error: unknown): void {
  (globalThis.reportError ?? console.error)(error);
}
