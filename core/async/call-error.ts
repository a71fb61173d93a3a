/** An error that the caller of a query or a mutation may see. */
export interface CallError extends Error {
  /** What kind of failure it is, such as `'invalid'` or `'forbidden'`. */
  readonly code: string;
  /** Anything more. `{ fields: { name: 'message' } }` gives a form its field errors. */
  readonly data: unknown;
}

interface CallErrorConstructor {
  (code: string, message: string, data?: unknown): CallError;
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
 * Makes an error that reaches the caller as it is. Any other reaches it as `internal`.
 * It works with or without `new`.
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
