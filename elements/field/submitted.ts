import type { Control, FieldValue } from './field-value.js';
import type { SconceField } from './field.js';

const HAS_DIRECTION = /^(textarea|text|search|tel|url|email|password|hidden)$/;

/** What a native control with the field's props would add to its form's data. */
export function submittedBy(field: SconceField, value: FieldValue): string | FormData {
  const { name, dirName } = field;
  const { kind } = value;
  const text =
    kind === 'hidden' && name.toLowerCase() === '_charset_'
      ? 'UTF-8'
      : wrapped(value.control, field.value);
  if (!name || (kind !== 'file' && !(dirName && HAS_DIRECTION.test(kind)))) {
    return text;
  }
  const data = new FormData();
  if (kind === 'file') {
    const { files } = value;
    const none = new File([], '', { type: 'application/octet-stream' });
    for (const file of files?.length ? files : [none]) {
      data.append(name, file);
    }
  } else {
    data.append(name, text);
    data.append(dirName, directionOf(field, value));
  }
  return data;
}

/** Only a form can tell where a textarea wraps, so one with `wrap="hard"` has a form of its own. */
function wrapped(control: Control | undefined, text: string): string {
  const form = control?.value === text && control.form;
  return (form && (new FormData(form).get(control.name) as string | null)) || text;
}

function directionOf(field: SconceField, value: FieldValue): string {
  const dir = field.getAttribute('dir')?.toLowerCase();
  const judge = dir === 'auto' ? Object.assign(value.makeStandIn(), { dir }) : field;
  // A telephone number does not take the direction of the page.
  return judge.matches(':dir(rtl)') && (dir || value.kind !== 'tel') ? 'rtl' : 'ltr';
}
