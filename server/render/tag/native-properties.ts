import { attributeOf, digestOf } from '../../../core/hydrate/markup.js';
import type { Tag } from './tag.js';

/** By property, the elements that keep it in an attribute. A `*` stands for all of them. */
const TEXTS = tableOf({
  'id title lang dir slot role tabIndex className accessKey inputMode enterKeyHint': '*',
  contentEditable: '*',
  href: 'a area base link',
  src: 'audio embed iframe img input script source track video',
  'srcset sizes': 'img source',
  srcdoc: 'iframe',
  poster: 'video',
  preload: 'audio video',
  data: 'object',
  loading: 'iframe img',
  'width height': 'canvas embed iframe img input object source video',
  alt: 'area img input',
  name: 'a button details fieldset form iframe img input map meta object output select slot textarea',
  type: 'a button embed input link object ol script source',
  value: 'button data input li meter option progress',
  'placeholder minLength maxLength': 'input textarea',
  'step pattern accept': 'input',
  min: 'input meter',
  max: 'input meter progress',
  'rows cols': 'textarea',
  'colSpan rowSpan': 'td th',
  'action method': 'form',
  target: 'a area base form',
  rel: 'a area form link',
  download: 'a area',
  label: 'optgroup option track',
  htmlFor: 'label output',
  dateTime: 'del ins time',
});
const FLAGS = tableOf({
  'hidden inert autofocus': '*',
  checked: 'input',
  selected: 'option',
  disabled: 'button fieldset input link optgroup option select textarea',
  open: 'details dialog',
  required: 'input select textarea',
  readOnly: 'input textarea',
  multiple: 'input select',
  'controls autoplay loop': 'audio video',
  noValidate: 'form',
});

function tableOf(rows: Record<string, string>): Set<string> {
  return new Set(
    Object.entries(rows).flatMap(([names, tags]) =>
      names.split(' ').flatMap((name) => tags.split(' ').map((tag) => `${tag} ${name}`)),
    ),
  );
}

/** Shows a property of a built-in element as markup, where HTML has a way to say it. */
export function setNativeProperty(tag: Tag, name: string, value: unknown): void {
  const isIn = (table: Set<string>): boolean =>
    table.has(`* ${name}`) || table.has(`${tag.name} ${name}`);
  if (name === 'value' && tag.name === 'select') {
    tag.select = { value, control: 'select-one', isBound: false };
  } else if (
    name === 'textContent' ||
    name === 'innerText' ||
    (name === 'value' && tag.name === 'textarea')
  ) {
    tag.content = String(value ?? '');
  } else if (name === 'innerHTML') {
    const strings = Object.assign([String(value ?? '')], { raw: [], isUnsigned: true });
    tag.content = { _$litType$: 1, strings, values: [] };
  } else if (isIn(FLAGS)) {
    tag.set(attributeOf(name), value === 'until-found' ? value : value ? '' : null);
  } else if (isIn(TEXTS) || /^aria[A-Z](?!.*Elements?$)/.test(name)) {
    tag.set(attributeOf(name), value == null ? null : String(value));
  }
}

/** Notes what the visitor can change in the DOM itself, so that hydration can tell that from a mismatch. */
export function noteEditable(tag: Tag): void {
  const { content, attributes } = tag;
  if (/^(details|dialog)$/.test(tag.name) && attributes.has('open')) {
    tag.noteWrite('sent open', '');
  }
  if (content !== undefined && (attributes.get('contenteditable') ?? 'false') !== 'false') {
    const text = (content as { strings?: string[] }).strings?.[0] ?? (content as string);
    tag.noteWrite('sent content', digestOf(text));
  }
}
