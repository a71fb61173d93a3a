import 'sconce/elements/combobox';

export { settled } from 'sconce';

export function create(labels) {
  const box = Object.assign(document.createElement('sconce-combobox'), { label: 'Place' });
  box.append(...labels.map((label, index) => new Option(label, index)));
  return box;
}
