import { warn } from '../reactive/report.js';
import type { Host } from './host.js';

/** Whether one of the `required` props is not set. The running effect tracks the props that it reads. */
export function lacksRequiredProp(host: Host, required: string[]): boolean {
  const missing = required.find((name) => host.$[name].get() === undefined);
  if (__DEV__ && missing !== undefined) {
    // Frameworks and scripts often set props just after inserting the element.
    queueMicrotask(() => warnIfStillMissing(host, missing));
  }
  return missing !== undefined;
}

function warnIfStillMissing(host: Host, name: string): void {
  if (host.isConnected && host.$[name].peek() === undefined) {
    warn(
      'missing-prop',
      `<${host.localName}> waits to render: its required prop "${name}" is not set.`,
    );
  }
}
