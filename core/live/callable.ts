import { base } from '../router/address.js';
import { type Answer, CALL_PATH, type RefusedForm } from './protocol.js';

/** An input that may be `undefined` may be left out. */
export type Arguments<Input> = undefined extends Input ? [input?: Input] : [input: Input];

declare const types: unique symbol;

/**
 * A server function that only reads data. `query` returns this type, and a model's `list` and
 * `fetch` have it too. Call the query for one result, or pass it to `watch` for a result that stays
 * up to date.
 *
 * @see docs/calls.md#writing-a-query
 */
export interface Query<Input, Output> {
  /**
   * Calls the query.
   *
   * @param input - The input. You can leave it out if the query accepts `undefined`.
   * @returns A promise of the result. In a browser, it rejects with a `CallError` if the call
   *   fails.
   */
  (...input: Arguments<Input>): Promise<Output>;
  readonly [types]: { kind: 'query'; input: Input; output: Output };
}

/**
 * A server function that writes data. `mutation` returns this type, and a model's `create`, `save`
 * and `delete` have it too. Call the mutation, or pass it to `submission` or `optimistic`.
 *
 * @see docs/calls.md#writing-a-mutation
 */
export interface Mutation<Input, Output> {
  /**
   * Calls the mutation.
   *
   * @param input - The input. You can leave it out if the mutation accepts `undefined`.
   * @returns A promise of the result, which resolves when the page's watches show the change. In a
   *   browser, it rejects with a `CallError` if the call fails.
   */
  (...input: Arguments<Input>): Promise<Output>;
  /** The URL to use as the `action` of a form that posts to this mutation. */
  readonly url: string;
  readonly [types]: { kind: 'mutation'; input: Input; output: Output };
}

/** What stands behind a query or a mutation, or behind its stub. */
export interface Target {
  readonly kind: 'query' | 'mutation';
  /** Its module and export, such as `chat/Message.list`. On a server, a backend gives it. */
  readonly name: string | undefined;
  readonly isStub?: boolean;
  /** On a server: the post that the page being rendered answers, if it went here. */
  refusedForm?(): RefusedForm | undefined;
  /** Of an optimistic mutation: posts a form, and resets that at once. */
  sendForm?(form: HTMLFormElement, data: FormData, search: string): Promise<Answer>;
}

export const targets = /* @__PURE__ */ new WeakMap<object, Target>();

/** The server's base, if the stubs came from that server. The page may have another, or no router. */
let stubsBase: string | undefined;

export function setStubsBase(path: string): void {
  stubsBase = path;
}

export function serverBase(): string {
  return stubsBase ?? base;
}

export function callUrl(name: string): string {
  return serverBase() + CALL_PATH + name.split('/').map(encodeURIComponent).join('/');
}

/** The methods of a model that a browser may call. */
export const MODEL_METHODS = {
  fetch: 'query',
  list: 'query',
  create: 'mutation',
  save: 'mutation',
  delete: 'mutation',
} as const;
