import { hooks } from '../reactive/hooks.js';
import { catchUp, overlay } from './feeds.js';
import { post } from './post.js';
import { type Answer, fromSent } from './protocol.js';
import { reconnect } from './reconnect.js';

const reads = /* @__PURE__ */ new Map<string, Promise<Answer>>();

/** Identical reads that are under way together are one request. */
export function sendRead(name: string, input: string): Promise<Answer> {
  const key = `${name} ${input}`;
  let read = reads.get(key);
  if (read === undefined) {
    read = post(name, input).finally(() => reads.get(key) === read && reads.delete(key));
    reads.set(key, read);
  }
  return read;
}

/** randomUUID() is missing where a page is served without HTTPS. */
export const newCallId = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-');

/** Writes go one at a time, so that they take effect in the order of the calls. */
export function inTurn<Result>(write: () => Promise<Result>): Promise<Result> {
  // A read that began before the write may not show it.
  return (hooks.lastWrite = Promise.allSettled([hooks.lastWrite])
    .then(write)
    .finally(() => reads.clear()));
}

export async function sendWrite(
  name: string,
  input: string | FormData,
  search?: string,
): Promise<Answer> {
  const answer = await inTurn(() => post(name, input, newCallId(), search));
  await (answer.setsCookie ? reconnect() : catchUp());
  await overlay.whenShown?.();
  if (answer.error) {
    throw fromSent(answer.error);
  }
  return answer;
}
