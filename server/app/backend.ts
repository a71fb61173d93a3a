import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import type { RefusedForm } from '../../core/live/protocol.js';
import type { EndpointMatch, EndpointTable } from '../endpoints/endpoint-table.js';
import type { AnswerHeaders } from './answer-headers.js';

/** What one visitor may ask of a backend. */
export interface Limits {
  /** Bytes in a call, a socket message or the body of a request to an endpoint. By default 1,000,000. */
  messageSize: number;
  /** How deep an input may nest. By default 32. */
  depth: number;
  /** Items in a result that is a list. By default 10,000. */
  rows: number;
  /** Watches on one socket. By default 200. */
  watches: number;
  /** Sockets in all. By default 20,000. */
  connections: number;
  /** From one address, and on one socket. Five seconds' worth may come at once. It may be a fraction. By default 200. */
  callsPerSecond: number;
  /** How long a call may take, in ms. By default 10,000. */
  queryTime: number;
  /** Unsent bytes at which a socket's updates are held back. By default 1,000,000. */
  backlog: number;
  /** For how long a watch trusts an async `auth` or access rule, in ms. By default 10,000. */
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

/** An app's models, queries, mutations and endpoints, ready to be served. `createBackend` makes one. */
export interface Backend {
  /** Opens the database, and brings its schema up to date. */
  start(): Promise<void>;
  /** Ends its sockets, waits for `afterCommit` callbacks, and closes the database. */
  close(): Promise<void>;
  /**
   * Runs `work`, in which models, queries and mutations obey the access of whoever sent `request`.
   * `headers` gets the cookies that they set.
   *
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
