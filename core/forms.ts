export { FormControl } from './forms/form-control.js';
export type { FormControlElement, FormControlValues } from './forms/form-control-types.js';
