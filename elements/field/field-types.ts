import { warn } from '../warn.js';

export const TYPES = [
  'text',
  'number',
  'email',
  'password',
  'search',
  'tel',
  'url',
  'date',
  'time',
  'datetime-local',
  'month',
  'week',
  'range',
  'color',
  'file',
  'hidden',
] as const;

export type FieldType = (typeof TYPES)[number];

/** The types whose value stands for a number, and so has steps. */
export const STEPPED = /^(number|range|date|time|datetime-local|month|week)$/;

/** The type that `name` asks for, in any letter case. If a field has no such type, it warns. */
export function typeNamed(name: unknown, tag: string): FieldType {
  const wanted = String(name ?? '')
    .trim()
    .toLowerCase();
  const type = TYPES.find((each) => each === wanted);
  if (__DEV__ && type === undefined && wanted !== '') {
    const advice =
      wanted === 'checkbox'
        ? 'Use <sconce-switch> or <input type="checkbox">.'
        : wanted === 'radio'
          ? 'Use <input type="radio">.'
          : /^(submit|reset|button|image)$/.test(wanted)
            ? 'Use a <button>.'
            : wanted === 'textarea'
              ? 'Use the multiline attribute.'
              : `Use one of ${TYPES.join(', ')}.`;
    warn(
      'bad-attribute',
      `<${tag}>: a field cannot have type="${String(name)}", so it is a text field. ${advice}`,
    );
  }
  return type ?? 'text';
}
