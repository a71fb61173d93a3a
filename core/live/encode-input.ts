import { toWire } from '../async/wire.js';

export function encodeInput(name: string | undefined, input: unknown): string {
  try {
    return toWire(input);
  } catch (cause) {
    const { message, path } = cause as Error & { path?: string };
    throw new TypeError(
      `The input${path ?? ''} of ${name ?? 'a query'} cannot travel to the server: ${message}.`,
      { cause },
    );
  }
}
