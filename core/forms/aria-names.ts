// Which of a host's ARIA belongs to the control inside. What speaks of a whole subtree, such as
// `aria-hidden` and `aria-live`, already works on the host.

/** The host's value replaces the control's own. */
export const TEXTS = [
  'aria-braillelabel',
  'aria-brailleroledescription',
  'aria-current',
  'aria-keyshortcuts',
  'aria-placeholder',
  'aria-roledescription',
];

/** The control knows these best, so the host's value counts only while it has none. */
export const STATES = [
  'aria-autocomplete',
  'aria-busy',
  'aria-disabled',
  'aria-expanded',
  'aria-haspopup',
  'aria-invalid',
  'aria-orientation',
  'aria-readonly',
  'aria-required',
  'aria-valuemax',
  'aria-valuemin',
  'aria-valuenow',
  'aria-valuetext',
];

/** Attributes that hold ids, and the properties that hold their elements. */
export const RELATIONS: Record<string, string> = {
  'aria-activedescendant': 'ariaActiveDescendantElement',
  'aria-controls': 'ariaControlsElements',
  'aria-describedby': 'ariaDescribedByElements',
  'aria-details': 'ariaDetailsElements',
  'aria-errormessage': 'ariaErrorMessageElements',
  'aria-flowto': 'ariaFlowToElements',
  'aria-labelledby': 'ariaLabelledByElements',
};

/** The roles that each kind of control can take. Any other, such as `gridcell`, is the host's own. */
const ROLES = [
  ['dialog', 'dialog alertdialog'],
  ['[role=tablist]', 'tablist'],
  ['[role=menu]', 'menu'],
  ['[type=checkbox]', 'checkbox switch menuitemcheckbox option'],
  ['[type=range]', 'slider'],
  ['[type=password]', ''],
  ['select', 'combobox listbox menu'],
  ['input, textarea', 'textbox searchbox combobox spinbutton'],
];

export function takesRole(control: Element, role: string): boolean {
  const roles = ROLES.find(([selector]) => control.matches(selector))?.[1] ?? '';
  // An input that the user cannot reach only holds the value of a host that plays the role itself.
  return (
    !control.matches('input:is([hidden], [aria-hidden=true], [tabindex="-1"])') &&
    role !== '' &&
    roles.split(' ').includes(role.split(/\s/)[0].toLowerCase())
  );
}
