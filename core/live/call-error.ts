export { CallError } from '../async/call-error.js';

/** The message for each field that `error` names. */
export function fieldsOf(error: { data: unknown } | undefined): Record<string, string | undefined> {
  return (error?.data as { fields?: Record<string, string> } | undefined)?.fields ?? {};
}
