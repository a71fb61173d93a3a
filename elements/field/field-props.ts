import { prop } from 'sconce';
import { labelledProps } from '../labelled.js';
import { TYPES } from './field-types.js';

export const fieldProps = {
  ...labelledProps,
  /**
   * The kind of value, as on an `<input>`. A field cannot be a checkbox, a radio button or a
   * button.
   */
  type: prop.oneOf(TYPES, { default: 'text', reflect: true }),
  /** Makes the control a `<textarea>`, which grows with its text in browsers that support this. */
  multiline: prop.boolean({ reflect: true }),
  /** The minimum height in lines, with `multiline`. */
  rows: prop.number({ default: 3, reflect: true }),
  /** The width in characters, with `multiline`. Without the attribute, the field fills its line. */
  cols: prop.number({ default: 20, reflect: true }),
  /** With `multiline`, the value `hard` submits a line break wherever the text wraps. */
  wrap: prop.string({ default: '', reflect: true }),
  /** The width in characters. Without the attribute, the field fills its line. */
  size: prop.number({ default: 20, reflect: true }),
  /** Stops the user from editing the value. The form still submits the value. */
  readOnly: prop.boolean({ attribute: 'readonly', reflect: true }),
  /** The lowest valid number, date or time. */
  min: prop.string({ reflect: true }),
  /** The highest valid number, date or time. */
  max: prop.string({ reflect: true }),
  /** The interval between valid numbers, dates or times, or `any`. */
  step: prop.string({ reflect: true }),
  /** The smallest number of characters that the user may enter. */
  minLength: prop.number({ attribute: 'minlength', reflect: true }),
  /** The largest number of characters that the user may enter. */
  maxLength: prop.number({ attribute: 'maxlength', reflect: true }),
  /**
   * A regular expression that the whole value must match. If the value does not match, the error
   * ends with the text of `title`.
   */
  pattern: prop.string({ reflect: true }),
  /** What the browser may fill in, such as `email`, or `off` for nothing. */
  autocomplete: prop.string({ reflect: true }),
  /** The virtual keyboard to show, such as `numeric`. */
  inputMode: prop.string({ attribute: 'inputmode', default: '', reflect: true }),
  /**
   * The id of a `<datalist>` whose options the field suggests. Reading the property gives that
   * element, or `null`.
   */
  list: prop.custom<HTMLDataListElement | string | null>({ parse: String, reflect: true }),
  /** The name under which the form submits the direction of the text. */
  dirName: prop.string({ attribute: 'dirname', default: '', reflect: true }),
  /** Lets the user enter several email addresses, or choose several files. */
  multiple: prop.boolean({ reflect: true }),
  /** The file types that a file field offers, such as `image/*`. */
  accept: prop.string({ default: '', reflect: true }),
  /** The camera that a file field uses: `user` or `environment`. */
  capture: prop.string({ reflect: true }),
  /** Lets the user choose a whole folder in a file field. */
  webkitdirectory: prop.boolean({ reflect: true }),
  /** Lets the user choose a transparent colour, in browsers that support this. */
  alpha: prop.boolean({ reflect: true }),
  /** The colour space of a colour field's value, in browsers that support this. */
  colorSpace: prop.string({ attribute: 'colorspace', reflect: true }),
};
