/**
 * The error with which a query or a mutation rejects. Its code, message and data reach the browser.
 *
 * @see docs/calls.md#errors
 */
export interface CallError extends Error {
  /** The kind of failure, such as `'invalid'`, `'forbidden'`, or a code of your own. */
  readonly code: string;
  /**
   * More details of the failure. `{ fields: { name: 'message' } }` gives a form an error message
   * for each field.
   */
  readonly data: unknown;
}

interface CallErrorConstructor {
  /**
   * Creates a `CallError` without `new`.
   *
   * @param code - The kind of failure. It can be any string.
   * @param message - The message, which the caller can read.
   * @param data - More details for the caller, such as `{ fields }` for a form.
   * @returns The error, for you to throw.
   */
  (code: string, message: string, data?: unknown): CallError;
  /**
   * Creates a `CallError`.
   *
   * @param code - The kind of failure. It can be any string.
   * @param message - The message, which the caller can read.
   * @param data - More details for the caller, such as `{ fields }` for a form.
   * @returns The error, for you to throw.
   */
  new (code: string, message: string, data?: unknown): CallError;
  readonly prototype: CallError;
}

class Failure extends Error implements CallError {
  override name = 'CallError';
  readonly code: string;
  readonly data: unknown;

  constructor(code: string, message: string, data?: unknown) {
    super(message);
    this.code = code;
    this.data = data;
  }
}

/**
 * Creates an error that a query or a mutation can throw to tell its caller what went wrong.
 *
 * The caller receives the error's code, message and data. Any other error is logged on the server,
 * and reaches a browser only as the code `internal`. You can call `CallError` with or without
 * `new`, and test for it with `instanceof`.
 *
 * @see docs/calls.md#errors
 *
 * @example
 * throw CallError('full', 'The room is full.', { seats: 0 });
 */
export const CallError = /* @__PURE__ */ new Proxy(Failure, {
  apply: (_class, _this, [code, message, data]) => new Failure(code, message, data),
}) as unknown as CallErrorConstructor;

/** The message for each field that `error` names. */
export function fieldsOf(error: { data: unknown } | undefined): Record<string, string | undefined> {
  return (error?.data as { fields?: Record<string, string> } | undefined)?.fields ?? {};
}
