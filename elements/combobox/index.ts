export type { Choice, ChoiceSource } from './choices.js';
export { SconceCombobox } from './combobox.js';
