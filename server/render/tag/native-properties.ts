import type { Tag } from './tag.js';

const TEXTS =
  /^(id|title|lang|dir|slot|role|href|src|alt|name|type|placeholder|min|max|step|target|rel|label|tabIndex|className|htmlFor)$/;
const FLAGS = /^(checked|selected|disabled|hidden|open|required|readOnly|multiple|inert)$/;
const RENAMED: Record<string, string | undefined> = { className: 'class', htmlFor: 'for' };

/** Shows a property of a built-in element as markup, where HTML has a way to say it. */
export function setNativeProperty(tag: Tag, name: string, value: unknown): void {
  const attribute = RENAMED[name] ?? name.toLowerCase();
  if (name === 'value' && tag.name === 'select') {
    tag.select = { value, control: 'select-one', isBound: false };
  } else if (
    name === 'textContent' ||
    name === 'innerText' ||
    (name === 'value' && tag.name === 'textarea')
  ) {
    tag.content = String(value ?? '');
  } else if (name === 'innerHTML') {
    const strings = Object.assign([String(value ?? '')], { raw: [] });
    tag.content = { _$litType$: 1, strings, values: [] };
  } else if (FLAGS.test(name)) {
    tag.set(attribute, value ? '' : null);
  } else if (name === 'value' || TEXTS.test(name)) {
    tag.set(attribute, value == null ? null : String(value));
  }
}
