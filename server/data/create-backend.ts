import { MODEL_METHODS, targets } from '../../core/live/callable.js';
import { report } from '../../core/reactive/report.js';
import { actingForNobody } from '../app/acting.js';
import { AnswerHeaders } from '../app/answer-headers.js';
import type { Backend, Limits } from '../app/backend.js';
import { answerEndpoint } from '../endpoints/answer-endpoint.js';
import { EndpointTable } from '../endpoints/endpoint-table.js';
import { answerCall } from './calls/answer-call.js';
import { asVisitor, type ServedVisit } from './calls/as-visitor.js';
import { noteCaller } from './calls/caller-address.js';
import { toLimits } from './calls/limits.js';
import { checkIsolation, type Operation } from './calls/operation.js';
import { CallRate } from './calls/rate.js';
import { type Auth, openServices, type Service } from './calls/service.js';
import { stubModule } from './calls/stub-module.js';
import { checkOptions } from './check-options.js';
import { closeDatabase, currentDatabase } from './database/current.js';
import type { Isolation } from './database/transaction.js';
import { finishAll } from './database/unfinished.js';
import { tables } from './model/registry.js';
import { tableOf } from './model/table.js';
import { Sockets } from './watches/sockets.js';

/** How long closing waits for mutations and their `afterCommit` callbacks, in ms. */
const CLOSING_TIME = 30_000;

/**
 * The options of `createBackend`. With the `sconce` command, set `limits`, `isolation`, `origins`
 * and `onError` in the default export of `src/options.server.ts`.
 *
 * @see docs/operation.md#settings
 */
export interface BackendOptions {
  /**
   * The exports of each server file. Each key is the file's path from `src/`, without `.server.ts`.
   */
  modules: Record<string, object>;
  /**
   * Takes a request, and returns its user, or `undefined` if nobody is signed in. It may be async,
   * and may read the database. Without this option, `user` is always `undefined`.
   */
  auth?: Auth;
  /**
   * The limits on what one client may ask of the backend. A limit that you leave out keeps its
   * default.
   */
  limits?: Partial<Limits>;
  /**
   * The isolation level of each mutation that does not set its own, and of a model's `create`,
   * `save` and `delete`.
   *
   * @defaultValue `'read committed'`
   */
  isolation?: Isolation;
  /**
   * The origins at which browsers see the app, such as `['https://app.example']`. Set this if a
   * reverse proxy hides the app's host.
   *
   * @defaultValue `[]`
   */
  origins?: readonly string[];
  /**
   * Receives each error that is hidden from the caller, so that you can log or report it.
   *
   * @defaultValue A function that writes the error to the console.
   */
  onError?: (error: unknown) => void;
}

function operationsIn(modules: Record<string, object>): Map<string, Operation> {
  const operations = new Map<string, Operation>();
  const add = (name: string, value: object): void => {
    const operation = targets.get(value) as Operation | undefined;
    if (operation !== undefined) {
      operation.name ??= name;
      operations.set(name, operation);
    }
  };
  for (const [path, exports] of Object.entries(modules)) {
    for (const [name, value] of Object.entries(exports)) {
      add(`${path}/${name}`, value);
      for (const method of tableOf.has(value) ? Object.keys(MODEL_METHODS) : []) {
        add(`${path}/${name}.${method}`, value[method]);
      }
    }
  }
  return operations;
}

function ratesOf(operations: Iterable<Operation>): Map<Operation, CallRate> {
  const rates = new Map<Operation, CallRate>();
  for (const operation of operations) {
    if (operation.limits?.callsPerSecond !== undefined) {
      rates.set(operation, new CallRate(operation.limits.callsPerSecond));
    }
  }
  return rates;
}

/** It is called in the middle of recovering, which a logger that is down must not stop. */
function neverFailing(onError: (error: unknown) => unknown): (error: unknown) => void {
  return async (error) => {
    try {
      await actingForNobody(() => onError(error));
    } catch (failure) {
      report(error);
      report(failure);
    }
  };
}

/**
 * Creates the backend that serves your models, queries, mutations and endpoints in a custom server.
 *
 * Pass the backend to `createApp`. You do not need this function with the `sconce` command, which
 * creates a backend from every `*.server.ts` file.
 *
 * @param options - The server files to serve, the `auth` function, and the backend's settings.
 * @returns The backend.
 * @throws If an option is unknown or not valid.
 * @see docs/operation.md#creating-a-backend-yourself
 *
 * @example
 * await serve(createApp({ view: App, backend: createBackend({ modules: { chat }, auth }) }));
 */
export function createBackend(options: BackendOptions): Backend {
  checkOptions('createBackend()', options, [
    'modules',
    'auth',
    'limits',
    'isolation',
    'origins',
    'onError',
  ]);
  const { modules = {}, auth, isolation, origins = [] } = options;
  checkIsolation('a backend', isolation);
  const onError = neverFailing(options.onError ?? report);
  if (auth !== undefined && typeof auth !== 'function') {
    throw new TypeError(
      'auth, the default export of src/auth.server.ts, must be a function: (request) => user.',
    );
  }
  if (
    !Array.isArray(origins) ||
    origins.some((one) => !URL.canParse(one) || new URL(one).origin !== one)
  ) {
    throw new TypeError("origins must be a list of origins, such as ['https://example.com'].");
  }
  const limits = toLimits(options.limits);
  const operations = operationsIn(modules);
  const endpoints = new EndpointTable(modules);
  const rates = ratesOf(operations.values());
  const service: Service = { operations, auth, limits, rates, isolation, origins, onError };
  openServices.add(service);
  const rate = new CallRate(limits.callsPerSecond);
  let sockets: Sockets | undefined;

  function disconnect(isReplaced: boolean): void {
    sockets?.close(isReplaced);
    sockets = undefined;
  }

  return {
    async start() {
      openServices.add(service);
      // What is missing or refused must show now, not at the first visit.
      const kinds = new Set([...operations.values()].map(({ kind }) => kind));
      if (kinds.has('query')) {
        sockets ??= new Sockets(service);
      }
      if (tables.size > 0 || kinds.has('mutation')) {
        await currentDatabase();
      }
    },
    async close() {
      disconnect(false);
      if (!(await finishAll(CLOSING_TIME))) {
        onError(
          new Error(
            `A mutation or an afterCommit callback was still running ${CLOSING_TIME / 1000} seconds after the backend began to close, and may be cut off.`,
          ),
        );
      }
      openServices.delete(service);
      await closeDatabase();
    },
    asVisitor: (request, work, headers) => asVisitor(service, request, work, headers),
    origins,
    endpoints,
    answerEndpoint: (matches, request, address) =>
      answerEndpoint(service, rate, matches, request, address),
    visit: (request, address): ServedVisit => ({
      service,
      request,
      address,
      headers: new AnswerHeaders(),
    }),
    answer(request, address, renderPage) {
      noteCaller(request, address);
      return answerCall(service, rate, request, address, renderPage);
    },
    stubs: (module) => (Object.hasOwn(modules, module) ? stubModule(modules[module]) : undefined),
    upgrade(request, socket, head) {
      try {
        (sockets ??= new Sockets(service)).accept(request, socket, head);
      } catch (error) {
        socket.destroy();
        onError(error);
      }
    },
    retire() {
      openServices.delete(service);
      disconnect(true);
    },
  };
}
