import { parse } from 'devalue';
import { callDom } from '../template/native-calls.js';
import { STATE, STATE_IN_TAG } from './markup.js';

/** A keyed value, and how many resources on the server had that key. */
export type SentValue = [key: string, value: unknown, uses: number];

const sent = /* @__PURE__ */ new Map<string, { value: unknown; uses: number }>();

function collect(carrier: Element): void {
  const lines = callDom(carrier, 'getAttribute', STATE_IN_TAG);
  if (lines === null) {
    carrier.remove();
  } else {
    callDom(carrier, 'removeAttribute', STATE_IN_TAG);
  }
  for (const line of lines?.split('\n') ?? [carrier.textContent]) {
    const [key, value, uses] = parse(line) as SentValue;
    // Several renders may have gone into one page.
    sent.set(key, { value, uses: uses + (sent.get(key)?.uses ?? 0) });
  }
}

/** A value is handed out as often as it was used, so that a later visit to the same view loads afresh. */
export function take(key: string): { value: unknown } | undefined {
  if (!sent.has(key)) {
    globalThis.document?.querySelectorAll(`script[${STATE}],[${STATE_IN_TAG}]`).forEach(collect);
  }
  const entry = sent.get(key);
  if (entry !== undefined && --entry.uses === 0) {
    sent.delete(key);
  }
  return entry;
}
