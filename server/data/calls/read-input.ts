import { CallError } from '../../../core/async/call-error.js';
import { fromWire } from '../../../core/async/wire.js';
import { isRecord } from '../../../core/live/patch.js';
import type { Limits } from '../../app/backend.js';

type InputLimits = Pick<Limits, 'messageSize' | 'depth'>;

/** How long the rest of a refused body may take, and how long it may pause, in ms. */
const DISCARD_TIME = 50_000;
const DISCARD_PAUSE = 2000;

export function tooLarge({ messageSize }: InputLimits): CallError {
  return new CallError(
    'too-large',
    `The input is over the limit of ${messageSize.toLocaleString('en')} bytes.`,
  );
}

function tooDeep({ depth }: InputLimits): CallError {
  return new CallError('too-large', `The input is nested deeper than the limit of ${depth}.`);
}

/** A short text can stand for a huge value, by cycles, shared parts or holes. So the value is measured too. */
export function measure(input: unknown, limits: InputLimits): void {
  let room = limits.messageSize;
  function visit(value: unknown, depth: number): void {
    const { length, byteLength } = Object(value) as { length?: unknown; byteLength?: unknown };
    const size = isRecord(value) ? 0 : (byteLength ?? length);
    room -= 1 + (typeof size === 'number' && !Array.isArray(value) ? size : 0);
    if (room < 0 || (Array.isArray(value) && value.length > room)) {
      throw tooLarge(limits);
    }
    const isList = Array.isArray(value) || value instanceof Set || value instanceof Map;
    if (!isList && !isRecord(value)) {
      return;
    }
    if (depth >= limits.depth) {
      throw tooDeep(limits);
    }
    const isKeyed = !isList || value instanceof Map;
    const entries = isList ? [...value] : Object.entries(value);
    (isKeyed ? entries.flat() : entries).forEach((item) => visit(item, depth + 1));
  }
  visit(input, 0);
}

export function parseInput(text: string, limits: Limits): unknown {
  if (Buffer.byteLength(text) > limits.messageSize) {
    throw tooLarge(limits);
  }
  let input: unknown;
  try {
    input = fromWire(text);
  } catch (error) {
    throw error instanceof RangeError && error.message.includes('stack')
      ? tooDeep(limits)
      : new CallError('invalid', 'The input is not in the form that a Sconce page sends.');
  }
  measure(input, limits);
  return input;
}

/**
 * A browser reads no answer until it has sent all of its body. If the connection is closed before
 * that, it takes the call for lost. It always says how long the body is.
 */
export async function discardBody(request: Request): Promise<void> {
  if (request.bodyUsed || !request.headers.has('content-length') || request.body === null) {
    return;
  }
  const reader = request.body.getReader();
  const deadline = performance.now() + DISCARD_TIME;
  await new Promise<void>((resolve) => {
    const timer = setTimeout(resolve, DISCARD_PAUSE);
    const stop = (): void => resolve(clearTimeout(timer));
    const readOn = ({ done }: { done: boolean }): void => {
      if (done || performance.now() > deadline) {
        return stop();
      }
      timer.refresh();
      reader.read().then(readOn, stop);
    };
    readOn({ done: false });
  });
}

/** It stops reading at the limit. */
export async function readBody(request: Request, limits: Limits): Promise<Buffer<ArrayBuffer>> {
  if (Number(request.headers.get('content-length')) > limits.messageSize) {
    throw tooLarge(limits);
  }
  const reader = request.body?.getReader();
  const chunks: Uint8Array[] = [];
  for (let size = 0; size <= limits.messageSize; size += chunks.at(-1)!.length) {
    const chunk = await reader?.read().catch(() => {
      throw new CallError('invalid', 'The request was cut short.');
    });
    if (chunk?.value === undefined) {
      return Buffer.concat(chunks);
    }
    chunks.push(chunk.value);
  }
  throw tooLarge(limits);
}
