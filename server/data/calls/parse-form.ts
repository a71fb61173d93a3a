import { CallError } from '../../../core/async/call-error.js';
import { CHECKBOXES } from '../../../core/async/checkboxes.js';

/** By a parsed form: the name of each of its checkboxes, if it has told them. */
export const checkboxesOf = new WeakMap<object, string[]>();
/** By a file of a parsed form. */
export const bytesOf = new WeakMap<File, Uint8Array>();

/** A name that comes more than once gives an array. `url` is where the form was posted. */
export async function parseForm(
  body: BodyInit,
  type: string,
  url: string,
): Promise<Record<string, unknown>> {
  const data = await new Response(body, { headers: { 'content-type': type } })
    .formData()
    .catch(() => {
      throw new CallError('invalid', 'The form cannot be read.');
    });
  const fields = new Map<string, unknown[]>();
  for (const [name, value] of data) {
    if (!fields.has(name)) {
      fields.set(name, []);
    }
    if (typeof value !== 'string') {
      bytesOf.set(value, new Uint8Array(await value.arrayBuffer()));
    }
    // A browser sends each line end as CRLF.
    fields.get(name)!.push(typeof value === 'string' ? value.replaceAll('\r\n', '\n') : value);
  }
  fields.delete('__proto__');
  const form = Object.fromEntries(
    [...fields].map(([name, all]) => [name, all.length > 1 ? all : all[0]]),
  );
  const boxes = new URL(url).searchParams.get(CHECKBOXES);
  if (boxes !== null) {
    checkboxesOf.set(form, boxes.split(',', 2000));
  }
  return form;
}
