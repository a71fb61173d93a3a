import { parse } from 'devalue';
import { STATE } from './markup.js';

/** A keyed value, and how many resources on the server had that key. */
export type SentValue = [key: string, value: unknown, uses: number];

const sent = /* @__PURE__ */ new Map<string, { value: unknown; uses: number }>();

/** A value is handed out as often as it was used, so that a later visit to the same view loads afresh. */
export function take(key: string): { value: unknown } | undefined {
  if (!sent.has(key)) {
    for (const script of globalThis.document?.querySelectorAll(`script[${STATE}]`) ?? []) {
      script.remove();
      const [name, value, uses] = parse(script.textContent) as SentValue;
      sent.set(name, { value, uses });
    }
  }
  const entry = sent.get(key);
  if (entry !== undefined && --entry.uses === 0) {
    sent.delete(key);
  }
  return entry;
}
