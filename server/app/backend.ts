import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import type { RefusedForm } from '../../core/live/protocol.js';
import type { EndpointMatch, EndpointTable } from '../endpoints/endpoint-table.js';
import type { AnswerHeaders } from './answer-headers.js';

/**
 * The limits that keep one client from using up a backend.
 *
 * @see docs/operation.md#limits
 * @see docs/operation.md#creating-a-backend-yourself
 */
export interface Limits {
  /**
   * The largest size, in bytes, of a call's input, a WebSocket message, or the body of a request to
   * an endpoint.
   *
   * @defaultValue 1,000,000 bytes
   */
  messageSize: number;
  /**
   * How many levels deep an input may be nested.
   *
   * @defaultValue `32`
   */
  depth: number;
  /**
   * The most items that a result may have, if the result is an array.
   *
   * @defaultValue 10,000 items
   */
  rows: number;
  /**
   * The most watches that one WebSocket may have.
   *
   * @defaultValue `200`
   */
  watches: number;
  /**
   * The most WebSockets that one process may have.
   *
   * @defaultValue 20,000 WebSockets
   */
  connections: number;
  /**
   * The most calls per second from one IP address, and the most messages per second on one WebSocket.
   * A burst may use five seconds' worth at once. The number may be a fraction.
   *
   * @defaultValue `200`
   */
  callsPerSecond: number;
  /**
   * How long a call may take, in milliseconds.
   *
   * @defaultValue 10,000 ms
   */
  queryTime: number;
  /**
   * How many unsent bytes a WebSocket may have before its updates are held back.
   *
   * @defaultValue 1,000,000 bytes
   */
  backlog: number;
  /**
   * How long a watch relies on the result of an async `auth` function or access rule, in milliseconds.
   *
   * @defaultValue 10,000 ms
   */
  accessAge: number;
}

/** Who a page is rendered for. */
export interface Visit {
  readonly request: Request;
  /** What the page's queries have set. */
  readonly headers: AnswerHeaders;
  /** The post without script that this page answers. */
  readonly form?: RefusedForm & { readonly name: string; readonly page: string; isShown: boolean };
}

/**
 * An app's models, queries, mutations and endpoints, ready to be served. `createBackend` returns a
 * backend, and `createApp` takes it.
 *
 * @see docs/operation.md#creating-a-backend-yourself
 */
export interface Backend {
  /**
   * Opens the database, and brings its schema up to date.
   *
   * @returns A promise that resolves when the backend is ready.
   */
  start(): Promise<void>;
  /**
   * Closes the backend's WebSockets, waits for `afterCommit` callbacks, and closes the database.
   *
   * @returns A promise that resolves when the database has closed.
   */
  close(): Promise<void>;
  /**
   * Runs a function in which models, queries and mutations apply the access rules of the visitor who
   * sent a request. Use it in a request handler of your own.
   *
   * @param request - The visitor's request, from which the backend's `auth` function finds the user.
   * @param work - The function to run.
   * @param headers - The headers of your response, which get the cookies that the calls set.
   * @returns A promise of the function's result.
   * @see docs/apps.md#access-in-your-own-handlers
   * @example
   * const notes = await backend.asVisitor(request, () => Note.list());
   */
  asVisitor<Value>(request: Request, work: () => Value, headers?: Headers): Promise<Awaited<Value>>;
  /** @internal */
  readonly origins: readonly string[];
  /** @internal */
  readonly endpoints: EndpointTable;
  /** @internal `matches` are the endpoints at the request's path. */
  answerEndpoint(
    matches: EndpointMatch[],
    request: Request,
    address: string | undefined,
  ): Promise<Response>;
  /** @internal */
  visit(request: Request, address?: string): Visit;
  /** @internal `renderPage` gives the page that a refused form came from. */
  answer(
    request: Request,
    address: string | undefined,
    renderPage: (request: Request, visit: Visit) => Promise<Response>,
  ): Promise<Response>;
  /** @internal The script of stubs for a module, if it has that module. */
  stubs(module: string): string | undefined;
  /** @internal */
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
  /** @internal Sends its pages on to the backend that has replaced it. */
  retire(): void;
}
