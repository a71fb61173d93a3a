// The attributes that every element has, but that count only on the control itself. They are no props,
// so that the browser's own properties for them go on working.
import { attributeOf } from '../selectors.js';
import type { SconceField } from './field.js';

const OWN = ['enterkeyhint', 'title', 'virtualkeyboardpolicy'];
const FROM_FORM = ['autocapitalize', 'autocorrect'];
const FROM_ANCESTORS = ['spellcheck', 'writingsuggestions'];

export const GLOBAL_ATTRIBUTES = [...OWN, ...FROM_FORM, ...FROM_ANCESTORS, 'dir', 'autocomplete'];

/** The attributes for the control inside `field`. On a server, only the field's own are known. */
export function globalAttributesOf(field: SconceField): Record<string, string | undefined> {
  const read = (element: Element | null | undefined, name: string): string | undefined =>
    // A form's field may be named "getAttribute".
    (element && attributeOf(element, name)) ?? undefined;
  const inherited = (name: string): string | undefined =>
    FROM_FORM.includes(name)
      ? read(field.form, name)
      : FROM_ANCESTORS.includes(name) && field.isConnected
        ? read(field.closest(`[${name}]`), name)
        : undefined;
  const names = [...OWN, ...FROM_FORM, ...FROM_ANCESTORS];
  return {
    ...Object.fromEntries(names.map((name) => [name, field.getAttribute(name) ?? inherited(name)])),
    dir: field.getAttribute('dir') ?? undefined,
    autocomplete:
      field.autocomplete ??
      (read(field.form, 'autocomplete')?.toLowerCase() === 'off' ? 'off' : undefined),
  };
}
