// The embedded database has one process. A script reaches it through that process, over loopback.
import type { Socket } from 'node:net';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { Result, StatementError } from '../driver.js';

/** How to reach the lender. Only the user who runs it may read this, and so only that user gets in. */
export interface Offer {
  readonly pid: number;
  readonly port: number;
  /** The first bytes that a borrower sends. */
  readonly key: string;
}

export const offerFile = (folder: string): string => join(folder, 'lock', 'offer');

/** A session is known by the number of the request that began it. */
export type Request =
  | [number: number, action: 'connect' | 'listen']
  | [number: number, action: 'release' | 'destroy', session: number]
  | [number: number, action: 'script', session: number, text: string]
  | [number: number, action: 'query', session: number, text: string, values: unknown[]];

export type Answer =
  | [kind: 'done', number: number, result: Result | void]
  | [kind: 'failed', number: number, error: Omit<StatementError, 'name'>, isUnavailable: boolean]
  | [kind: 'notified', payload: string]
  | [kind: 'lost'];

const LENGTH_SIZE = 4;

export function send(socket: Socket, message: Request | Answer): void {
  const body = serialize(message);
  const length = Buffer.alloc(LENGTH_SIZE);
  length.writeUInt32BE(body.length);
  socket.write(Buffer.concat([length, body]));
}

export function receive<Message>(socket: Socket, onMessage: (message: Message) => void): void {
  let length: number | undefined;
  function readAll(): void {
    for (let bytes: Buffer | null; (bytes = socket.read(length ?? LENGTH_SIZE));) {
      // At its end, a stream gives whatever is left.
      if (bytes.length < (length ?? LENGTH_SIZE)) {
        return;
      }
      const isBody = length !== undefined;
      length = isBody ? undefined : bytes.readUInt32BE();
      if (isBody) {
        onMessage(deserialize(bytes) as Message);
      }
    }
  }
  socket.on('readable', readAll);
  readAll();
}
