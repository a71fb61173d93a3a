/** Runs a Kysely builder that a function has returned. Unlike `sql`, it does not run when it is awaited. */
export function executed(result: unknown): unknown {
  const builder = result as { compile?: unknown; execute?(): Promise<unknown> } | undefined;
  return typeof builder?.compile === 'function' && typeof builder.execute === 'function'
    ? builder.execute()
    : result;
}
