import { fromWire } from '../async/wire.js';
import { settled } from '../reactive/scheduler.js';
import { increment } from '../reactive/shortcuts.js';
import { State } from '../reactive/signal.js';
import { callDom } from '../template/native-calls.js';
import { isAdopting } from './held-bindings.js';
import { STATE, STATE_IN_TAG } from './markup.js';
import { nodeAfter } from './node-after.js';
import { OPEN_CHECKPOINT, STATE_IN_COMMENTS } from './stream-markup.js';

/** What a server says of a key. `uses` is how many more of its resources have had that key. */
export type SentValue =
  | [key: string, value: unknown, uses: number]
  // The value has been sent already, or is still loading.
  | [key: string, uses: number]
  // Its load has failed.
  | [key: string];

interface Entry {
  uses: number;
  /** Missing while the server is loading it. */
  sent?: { value: unknown };
  /** Changes when the wait for it is over. */
  news?: State<number>;
  /** Whether those that waited for it have yet to run. They get it whatever `uses` says. */
  isNew?: boolean;
}

const entries = /* @__PURE__ */ new Map<string, Entry>();
let isStreaming = false;

function receive(line: string): void {
  let message: SentValue;
  try {
    message = fromWire(line) as SentValue;
  } catch {
    // The stream broke off in it, so the browser loads this one.
    return;
  }
  const [key] = message;
  // Several renders may have gone into one page.
  const entry = entries.get(key) ?? { uses: 0 };
  entries.set(key, entry);
  if (message.length === 3) {
    entry.sent = { value: message[1] };
  }
  if (message.length > 1) {
    entry.uses += message.at(-1) as number;
  } else if (!entry.sent) {
    entries.delete(key);
  }
  if (message.length !== 2 && entry.news) {
    increment(entry.news);
    entry.isNew = true;
    void settled().then(() => (entry.isNew = false));
  }
}

/** Takes the values out of a script or a start tag. */
export function collect(carrier: Element): void {
  const lines = callDom(carrier, 'getAttribute', STATE_IN_TAG);
  if (lines !== null) {
    callDom(carrier, 'removeAttribute', STATE_IN_TAG);
  } else if (isStreaming && !carrier.textContent.endsWith('\n') && !carrier.nextSibling) {
    // The parser may be in the middle of it.
    return;
  } else {
    if (carrier.getAttribute(STATE) === STATE_IN_COMMENTS) {
      for (let node: Node | null = document; node; node = nodeAfter(node)) {
        if (node.nodeType === 8) {
          collectFromComment(node as Comment);
        }
      }
    }
    carrier.remove();
  }
  (lines ?? carrier.textContent).split('\n').forEach(receive);
}

export function collectFromComment(comment: Comment): void {
  if (comment.data.startsWith(OPEN_CHECKPOINT)) {
    comment.data.slice(OPEN_CHECKPOINT.length).split('\n').forEach(receive);
    comment.data = '[';
  }
}

function collectAll(): void {
  globalThis.document?.querySelectorAll(`script[${STATE}],[${STATE_IN_TAG}]`).forEach(collect);
}

export function expectValues(): void {
  isStreaming = true;
}

/** Whatever has not come by now is loaded by the browser. */
export function stopExpectingValues(): void {
  isStreaming = false;
  collectAll();
  for (const [key, { sent, news }] of entries) {
    if (!sent) {
      entries.delete(key);
      if (news) {
        increment(news);
      }
    }
  }
}

/** Whether the stream has yet to bring the value of `key`. */
export function isComing(key: string): boolean {
  return isStreaming && entries.has(key) && !entries.get(key)!.sent;
}

/**
 * A value is handed out as often as it was used, so that a later visit to the same view loads afresh.
 * One that is still coming is a promise that never settles: its reader runs again instead.
 */
export function take(key: string): { value: unknown } | undefined {
  if (!entries.get(key)?.sent) {
    collectAll();
  }
  const entry = entries.get(key);
  if (isComing(key)) {
    (entry!.news ??= new State(0)).get();
    return { value: new Promise(() => {}) };
  }
  // A reader that the server did not have may have taken the turn of a section that came later.
  if (!entry?.sent || (entry.uses <= 0 && !entry.isNew && !isAdopting())) {
    return undefined;
  }
  if (--entry.uses <= 0 && !isStreaming && !entry.news) {
    entries.delete(key);
  }
  return entry.sent;
}
