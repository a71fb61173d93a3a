import { prop } from 'sconce';
import { labelledProps } from '../labelled.js';
import { TYPES } from './field-types.js';

export const fieldProps = {
  ...labelledProps,
  /** As on an input, except that a field cannot be a checkbox, a radio button or a button. */
  type: prop.oneOf(TYPES, { default: 'text', reflect: true }),
  /** Makes it a textarea, which grows with its text where the browser can. */
  multiline: prop.boolean({ reflect: true }),
  /** The least number of lines, with `multiline`. */
  rows: prop.number({ default: 3, reflect: true }),
  /** Its width in characters, with `multiline`. Without the attribute, it fills its line. */
  cols: prop.number({ default: 20, reflect: true }),
  /** With `multiline`, `hard` submits a line break wherever the text wraps. */
  wrap: prop.string({ default: '', reflect: true }),
  /** Its width in characters. Without the attribute, it fills its line. */
  size: prop.number({ default: 20, reflect: true }),
  readOnly: prop.boolean({ attribute: 'readonly', reflect: true }),
  min: prop.string({ reflect: true }),
  max: prop.string({ reflect: true }),
  step: prop.string({ reflect: true }),
  minLength: prop.number({ attribute: 'minlength', reflect: true }),
  maxLength: prop.number({ attribute: 'maxlength', reflect: true }),
  pattern: prop.string({ reflect: true }),
  autocomplete: prop.string({ reflect: true }),
  inputMode: prop.string({ attribute: 'inputmode', default: '', reflect: true }),
  /** The id of a `<datalist>` in the page, whose options it suggests. The property reads as that element, or `null`. */
  list: prop.custom<HTMLDataListElement | string | null>({ parse: String, reflect: true }),
  /** The name under which the direction of its text is submitted. */
  dirName: prop.string({ attribute: 'dirname', default: '', reflect: true }),
  /** Lets it take several email addresses or files. */
  multiple: prop.boolean({ reflect: true }),
  /** The kinds of file that it offers. */
  accept: prop.string({ default: '', reflect: true }),
  /** The camera that makes its file: `user` or `environment`. */
  capture: prop.string({ reflect: true }),
  /** Lets the user choose a folder of files. */
  webkitdirectory: prop.boolean({ reflect: true }),
  /** Lets a colour be transparent, where the browser can. */
  alpha: prop.boolean({ reflect: true }),
  /** The colour space of its value, where the browser has a choice. */
  colorSpace: prop.string({ attribute: 'colorspace', reflect: true }),
};
