import { CallError } from '../../../core/async/call-error.js';

/** A name that comes more than once gives an array. */
export async function parseForm(body: BodyInit, type: string): Promise<Record<string, unknown>> {
  const data = await new Response(body, { headers: { 'content-type': type } })
    .formData()
    .catch(() => {
      throw new CallError('invalid', 'The form cannot be read.');
    });
  const fields = new Map<string, unknown[]>();
  data.forEach((value, name) => {
    if (!fields.has(name)) {
      fields.set(name, []);
    }
    // A browser sends each line end as CRLF.
    fields.get(name)!.push(typeof value === 'string' ? value.replaceAll('\r\n', '\n') : value);
  });
  fields.delete('__proto__');
  return Object.fromEntries(
    [...fields].map(([name, all]) => [name, all.length > 1 ? all : all[0]]),
  );
}
