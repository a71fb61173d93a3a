import { MODEL_WRITE } from '../../async/checkboxes.js';
import { flush } from '../../reactive/scheduler.js';
import { fieldsIn, resetForm } from '../form-fields.js';

/** A page does not know a model's columns, so it goes by the kind of each field. */
function readAsRow(fields: Record<string, unknown>, form: HTMLFormElement): typeof fields {
  for (const field of fieldsIn(form).filter((each) => !each.matches(':disabled'))) {
    const name = field.getAttribute('name');
    const text = name === null ? undefined : fields[name];
    if (name !== null && field.matches('[type=checkbox],:not(input)') && 'checked' in field) {
      // Any other value is that of a column which is no boolean.
      fields[name] = /^(on|true|1|)$/.test(field.value ?? '') ? field.checked : text;
    } else if (typeof text === 'string' && /^(number|range)$/.test(field.type)) {
      fields[name!] = text === '' ? null : Number(text);
    } else if (
      /^(true|false)$/.test(text as string) &&
      /^(hidden|submit|radio|select-one)$/.test(field.type)
    ) {
      fields[name!] = String(text) === 'true';
    }
  }
  if (typeof fields.id === 'string' && /^[1-9]\d{0,14}$/.test(fields.id)) {
    fields.id = Number(fields.id);
  }
  return fields;
}

/** The input that the server will make of a form. A name that comes more than once gives an array. */
export function inputOfForm(name: string, form: HTMLFormElement, data: FormData): unknown {
  const fields = Object.fromEntries(
    [...data.keys()].map((key) => {
      const all = data.getAll(key);
      return [key, all.length > 1 ? all : all[0]];
    }),
  );
  if (name.endsWith('.delete')) {
    return readAsRow(fields, form).id;
  }
  return MODEL_WRITE.test(name) ? readAsRow(fields, form) : fields;
}

/** Makes a function that gives a field back what it has now. */
function keep(field: HTMLInputElement | HTMLSelectElement): () => void {
  if (field instanceof HTMLSelectElement) {
    const chosen = [...field.selectedOptions];
    return () => [...field.options].forEach((each) => (each.selected = chosen.includes(each)));
  }
  if (field.matches('button,output,fieldset,object,[type=hidden]')) {
    return () => {};
  }
  if (field.matches('input[type=file]')) {
    // A reset empties the field's own list.
    const transfer = new DataTransfer();
    [...field.files!].forEach((file) => transfer.items.add(file));
    return () => (field.files = transfer.files);
  }
  const isToggle = field.matches('[type=checkbox],[type=radio],:not(input)') && 'checked' in field;
  const state = isToggle ? { checked: field.checked } : { value: field.value };
  return () => Object.assign(field, state);
}

/** The fields whose `value` or `checked` is assigned during `work`, even to what it was. */
function fieldsWrittenBy(work: () => void, fields: HTMLInputElement[]): HTMLInputElement[] {
  const written = new Set<HTMLInputElement>();
  const watched = fields.flatMap((field) =>
    ['value', 'checked']
      .filter((name) => name in field && !Object.hasOwn(field, name))
      .map((name) => [field, name] as const),
  );
  for (const [field, name] of watched) {
    const prototype = Object.getPrototypeOf(field) as object;
    Object.defineProperty(field, name, {
      configurable: true,
      get: () => Reflect.get(prototype, name, field),
      set(value) {
        written.add(field);
        Reflect.set(prototype, name, value, field);
      },
    });
  }
  try {
    work();
  } finally {
    watched.forEach(([field, name]) => Reflect.deleteProperty(field, name));
  }
  return [...written];
}

/** By a form: what stands for its last post, until the user types again. */
const lastPosts = /* @__PURE__ */ new WeakMap<EventTarget, object>();

function noteTyping(this: EventTarget): void {
  lastPosts.delete(this);
}

/** Resets the form for the next post. A refusal fills it in again, unless it has been used since. */
export function clearUntilRefused<Result>(
  form: HTMLFormElement,
  send: () => Promise<Result>,
): Promise<Result> {
  const restorers = new Map(fieldsIn(form).map((field) => [field, keep(field)]));
  const sending = send();
  // A field that is bound to the predicted data shows that data, and no binding would write it again.
  const bound = fieldsWrittenBy(flush, [...restorers.keys()]);
  const rewriters = bound.map(keep);
  bound.forEach((field) => restorers.delete(field));
  resetForm(form);
  rewriters.forEach((rewrite) => rewrite());
  lastPosts.set(form, sending);
  EventTarget.prototype.addEventListener.call(form, 'input', noteTyping, true);
  sending.catch(() => lastPosts.get(form) === sending && restorers.forEach((restore) => restore()));
  return sending;
}
