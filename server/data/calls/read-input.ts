import { parse } from 'devalue';
import { CallError } from '../../../core/async/call-error.js';
import { isRecord } from '../../../core/live/patch.js';
import type { Limits } from '../../app/backend.js';

function tooLarge({ messageSize }: Limits): CallError {
  return new CallError(
    'too-large',
    `The input is over the limit of ${messageSize.toLocaleString('en')} bytes.`,
  );
}

function tooDeep({ depth }: Limits): CallError {
  return new CallError('too-large', `The input is nested deeper than the limit of ${depth}.`);
}

/** A short text can stand for a huge value, by cycles, shared parts or holes. So the value is measured too. */
function measure(input: unknown, limits: Limits): void {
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
  if (text.length > limits.messageSize) {
    throw tooLarge(limits);
  }
  let input: unknown;
  try {
    input = parse(text);
  } catch (error) {
    throw error instanceof RangeError && error.message.includes('stack')
      ? tooDeep(limits)
      : new CallError('invalid', 'The input is not in the form that a Sconce page sends.');
  }
  measure(input, limits);
  return input;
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
