// Which members break the native one that they hide. The development build and `sconce check` share this.

/** A member of a component whose name `HTMLElement` has too. */
export type HidingMember = { readonly name: string } & (
  | { readonly kind: 'field' }
  | {
      readonly kind: 'prop';
      /** The attribute that it writes, if it reflects. */
      readonly reflectsTo: string | undefined;
      readonly isBoolean: boolean;
      /** Whether its default is one that would need an attribute to take effect. */
      readonly hasDefault: boolean;
    }
  | {
      readonly kind: 'method' | 'accessor';
      /** Its source text. For an accessor, that of the getter and the setter. */
      readonly source: string;
    }
);

/** Native properties that do nothing but read and write an attribute of their name. */
const REFLECTED =
  /^(id|title|lang|dir|slot|role|hidden|inert|popover|autofocus|draggable|translate|tabIndex|accessKey|contentEditable|aria(?!.*Elements?$)[A-Z]\w*)$/;
/** Of those, the ones whose attribute is on by being there. The others need words such as "true". */
const ON_IF_PRESENT = /^(hidden|inert|popover|autofocus)$/;
/** Methods that an element may carry out in its own way, as by passing them on to an element inside. */
const DELEGATED = /^(focus|blur|click|scroll(To|By|IntoView)?)$/;
/** Nothing uses the namespace prefix of a custom element, and hints for typing count on the field inside. */
const HARMLESS =
  /^(constructor|prefix|inputMode|enterKeyHint|autocapitalize|autocorrect|spellcheck|writingSuggestions)$/;

function nativeAttribute(name: string): string | undefined {
  if (name === 'className') {
    return 'class';
  }
  return REFLECTED.test(name) ? name.toLowerCase().replace(/^aria/, 'aria-') : undefined;
}

/** Says how `member` breaks the native member of its name, and the way out. Undefined if it does not. */
export function nativeClash(member: HidingMember): string | undefined {
  const { name, kind } = member;
  const attribute = nativeAttribute(name);
  const problem = `the ${kind} "${name}" hides the "${name}" that every element has, which then no longer works.`;
  if (HARMLESS.test(name)) {
    return undefined;
  }
  if (member.kind === 'prop') {
    if (attribute === undefined || (member.isBoolean && !ON_IF_PRESENT.test(name))) {
      return `${problem} Rename it.`;
    }
    const options =
      attribute === name ? 'reflect: true' : `reflect: true and attribute: '${attribute}'`;
    if (member.reflectsTo !== attribute) {
      return `${problem} Rename it, or give it ${options}.`;
    }
    return member.hasDefault
      ? `the default of the prop "${name}" adds no attribute, so the browser does not see it. Set the attribute in host().`
      : undefined;
  }
  if (member.kind === 'field') {
    return DELEGATED.test(name) ? undefined : `${problem} Rename it.`;
  }
  const source = member.source.replace(/\/\*[^]*?\*\/|(?<!:)\/\/.*/g, '');
  // A bound function shows no source.
  const callsNative =
    new RegExp(
      `\\bsuper\\s*(\\[|\\.${name}\\b)|\\bprototype\\b[^]*\\b${name}\\b|\\[native code]`,
    ).test(source) ||
    (name === 'remove' && source.includes('removeChild(this)'));
  const keepsAttribute = attribute !== undefined && /\b(set|toggle)Attribute\b/.test(source);
  return callsNative || keepsAttribute || DELEGATED.test(name)
    ? undefined
    : `${problem} Rename it, or have it use super.${name}.`;
}
