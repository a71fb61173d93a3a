// What a page and a server say to each other. An open page outlives a deploy, so a change here
// must keep the older form working.
import { CallError } from '../async/call-error.js';
import type { Patch } from './patch.js';

export const CALL_PATH = '/_sconce/call/';
export const SOCKET_PATH = '/_sconce/live';
/** Below it is a script of stubs for each server module, for a page without a bundler. */
export const STUBS_PATH = '/_sconce/stubs/';
/** The key of the symbol under which such a script finds `stubMakersFor`. */
export const STUB_MAKERS = 'sconce.stubMakers';

/** On a mutation: the same for each try of it. */
export const CALL_ID = 'sconce-call-id';
/** On a request with no body: it asks whether a body of this many bytes would be too large. */
export const CALL_SIZE = 'sconce-call-size';
/** The type of a call's body and of its answer, both written by devalue. */
export const CALL_TYPE = 'application/vnd.sconce+json';

/** The server sends an empty message this often, in ms. */
export const HEARTBEAT = 20_000;

/** The close code of a development server whose code has changed. It is ready again at once. */
export const RESTARTED = 1012;

/** The close code for a message that is over a server's or a proxy's limit. */
export const TOO_BIG = 1009;

export interface SentError {
  readonly code: string;
  readonly message: string;
  readonly data: unknown;
}

/** The body of the answer to a call. */
export interface Answer {
  value?: unknown;
  error?: SentError;
  /** The call set a cookie, so the socket may stand for the wrong user. */
  setsCookie?: boolean;
  /** Where a form goes next. */
  location?: string;
}

/** From a page, as JSON. `input` is written by devalue. */
export type SocketRequest =
  | [type: 'watch', id: number, name: string, input: string, isAgain?: boolean]
  | [type: 'stop', id: number]
  // With `calls`, it asks for reports on those writes, in place of those that it named before.
  | [type: 'sync', id: number, calls?: WriteName[]];

export type WriteName = [mutation: string, callId: string];

/** How many writes one request may name. */
export const MOST_REPORTED = 50;

/**
 * To a page, under the id of its request, as often as there is news. An older server answers once,
 * with neither field. "Optimistic updates" in docs/how-it-works.md explains it.
 */
export interface WriteReport {
  /** The next `saved` is about the results as they are at this message. */
  mark?: true;
  /** For each write that was named: true if all those results hold it, false if none does. */
  saved?: boolean[];
}

/** To a page, as an id, a space, and this. The answer to `sync` has neither field. */
export interface Update extends WriteReport {
  patch?: Patch;
  error?: SentError;
}

/** A form that was posted without script, and refused. */
export interface RefusedForm {
  readonly error: SentError;
  readonly values: Record<string, string | undefined>;
}

export function toSent({ code, message, data }: CallError): SentError {
  return { code, message, data };
}

export function fromSent({ code, message, data }: SentError): CallError {
  return new CallError(code, message, data);
}
