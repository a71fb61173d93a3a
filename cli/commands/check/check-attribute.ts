import type TypeScript from 'typescript';
import { wordsOf } from '../../project/describe/component.js';
import { membersOf, type Project } from '../../project/describe/project.js';
import { suggest } from '../../terminal/suggest.js';
import type { Place } from './check-templates.js';
import { givenBy, isModifier, isNullish, takesArguments, widenedText } from './hole-types.js';
import { type KnownAttribute, nativeAttributes } from './known-element.js';
import type { Attribute } from './read-tags.js';
import type { Problem } from './report.js';

const GLOBALS = nativeAttributes('*');
const ALWAYS_KNOWN = /^(data-|hx-|xmlns$)|:/;
const RENAMED = new Map([
  ['classname', 'class'],
  ['htmlfor', 'for'],
]);
/** Properties whose names people try as attributes. */
const NO_ATTRIBUTE =
  /^(class(Name|List)|htmlFor|(inner|outer)(HTML|Text)|textContent|default\w+|nodeValue|scroll\w+|selectedIndex|indeterminate|valueAs\w+)$/;

/** A new standard attribute is often in TypeScript's DOM types first, as a property. */
function isReflected({ project: { ts }, element, tag }: Place, name: string): boolean {
  const isOwn = ({ name: property, flags, valueDeclaration: node }: TypeScript.Symbol): boolean =>
    property.replace(/Elements?$/, '').toLowerCase() === name &&
    !NO_ATTRIBUTE.test(property) &&
    !(flags & ts.SymbolFlags.Method) &&
    !(node && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly);
  // Select and textarea have a `value` property, but no such attribute.
  return (
    !tag.name.includes('-') &&
    name !== 'value' &&
    (element.type?.getProperties().some(isOwn) ?? false)
  );
}

function reportUnknown(place: Place, attribute: Attribute, name: string): void {
  const { element, tag, report } = place;
  const isSame = (other: string): boolean => other.toLowerCase() === name.replaceAll('-', '');
  const prop = element.component?.props.find((each) => isSame(each.name));
  const property = element.type?.getProperties().find((each) => isSame(each.name))?.name;
  const names = [...element.attributes!.keys(), ...GLOBALS.keys()];
  const usual = RENAMED.get(name) ?? prop?.attribute;
  const hint = usual
    ? ` Did you mean "${usual}"?`
    : property
      ? ` For its property, write .${property}=.`
      : suggest(name, names);
  const message = `<${tag.name}> has no attribute "${name}".${hint}`;
  report(attribute, 'unknown-attribute', message, place.namespace === 'math' ? 'warning' : 'error');
}

/** What one attribute of one element may hold. */
interface Expected {
  readonly name: string;
  /** How a message names it. */
  readonly subject: string;
  readonly prop: KnownAttribute['prop'];
  /** That of its prop, less `undefined`. Undefined if the prop has its own way to parse the text. */
  readonly type: TypeScript.Type | undefined;
  readonly words: string[] | undefined;
  readonly isNumber: boolean;
  readonly isBoolean: boolean;
}

function expectedOf({ project, tag }: Place, name: string, known: KnownAttribute): Expected {
  const { BooleanLike, NumberLike } = project.ts.TypeFlags;
  const { prop } = known;
  const type = prop && !prop.conversion ? project.checker.getNonNullableType(prop.type) : undefined;
  const flags = type?.flags ?? 0;
  const isJson = prop?.kind === 'json';
  return {
    name,
    subject: `${name} on <${tag.name}>`,
    prop,
    type,
    words: isJson ? undefined : ((type && wordsOf(project, type)) ?? known.words),
    isNumber: Boolean(flags & NumberLike),
    isBoolean: known.isBoolean || (Boolean(flags & BooleanLike) && !isJson),
  };
}

/** Why the text cannot be this attribute's, if it cannot. */
function problemWithText(
  text: string,
  { subject, words, isNumber }: Expected,
): Problem | undefined {
  if (words && !words.some((word) => word.toLowerCase() === text.trim().toLowerCase())) {
    return [
      'bad-value',
      `${subject} is one of ${words.join(', ')}, not "${text}".${suggest(text, words)}`,
    ];
  }
  if (isNumber && (text.trim() === '' || isNaN(+text))) {
    return ['bad-value', `${subject} is a number, not "${text}".`];
  }
}

/** Why a hole of this type gives no text, if it does not. */
function problemWithPart(
  project: Project,
  type: TypeScript.Type,
  { name, subject, prop }: Expected,
): Problem | undefined {
  const { BooleanLike, NumberLike, StringLike, BigIntLike, Void } = project.ts.TypeFlags;
  if (isModifier(type)) {
    return [
      'wrong-type',
      `A modifier stands on its element by itself, with no ${name}= before it.`,
    ];
  }
  if (takesArguments(project, type) || type.flags & Void) {
    const advice = name.startsWith('on')
      ? `To listen, write @${name.slice(2)}=.`
      : 'A function in an attribute must take no arguments, and return the text.';
    return ['wrong-type', `${subject} is text, which this function does not give. ${advice}`];
  }
  const isPrimitive = (type.isIntersection() ? type.types : [type]).some(
    ({ flags }) => flags & (BooleanLike | NumberLike | StringLike | BigIntLike),
  );
  // Without `format`, the prop itself writes its attribute with `String`, as a binding does.
  if (
    prop?.conversion?.hasFormat &&
    !isPrimitive &&
    project.checker.isTypeAssignableTo(type, prop.type)
  ) {
    return [
      'wrong-type',
      `${subject} is text for its parse function, and a binding does not call format. To give it ${widenedText(project, type)}, write .${prop.name}=.`,
    ];
  }
  const hasText =
    isPrimitive ||
    type.isIntersection() ||
    (project.memberType(type, 'toString') && !project.checker.isArrayLikeType(type));
  if (!hasText) {
    const advice = prop ? ` For the property, write .${prop.name}=.` : '';
    return [
      'wrong-type',
      `${subject} is text, and cannot hold ${widenedText(project, type)}.${advice}`,
    ];
  }
}

/** Why a hole of this type cannot be the whole of this attribute, if it cannot. */
function problemWithWhole(
  project: Project,
  type: TypeScript.Type,
  expected: Expected,
): Problem | undefined {
  const { BooleanLike, NumberLike } = project.ts.TypeFlags;
  const { name, subject, type: wanted, words, isNumber, isBoolean } = expected;
  if (isBoolean && type.flags & BooleanLike) {
    return ['wrong-type', `${subject} would be true even for false. Write ?${name}=.`];
  }
  if (type.isStringLiteral()) {
    return problemWithText(type.value, expected);
  }
  if (wanted && (isNumber ? !(type.flags & NumberLike) : words)) {
    const wantedText = project.checker.typeToString(wanted);
    return ['wrong-type', `${subject} is ${wantedText}, not ${widenedText(project, type)}.`];
  }
}

function problemWithValue(
  project: Project,
  { text, holes, isWhole }: Attribute,
  expected: Expected,
): Problem | undefined {
  if (text !== undefined) {
    return expected.isBoolean && /^false$/i.test(text)
      ? ['bad-value', `${expected.subject} is true whenever it is there. For false, leave it out.`]
      : problemWithText(text, expected);
  }
  const given = holes.flatMap((hole) => givenBy(project, hole, 'functions'));
  for (const { type } of given.filter((each) => !isNullish(project, each.type))) {
    const problem =
      problemWithPart(project, type, expected) ??
      (isWhole ? problemWithWhole(project, type, expected) : undefined);
    if (problem !== undefined) {
      return problem;
    }
  }
}

function problemWithToggle(
  project: Project,
  { holes, isWhole }: Attribute,
  { subject, prop }: Expected,
): Problem | undefined {
  const { BooleanLike, String: AnyString } = project.ts.TypeFlags;
  // A `?` gives `parse` an empty text, which can only mean something to a prop of these types.
  const isNoFlag = prop?.conversion
    ? !membersOf(prop.type).some(({ flags }) => flags & (BooleanLike | AnyString))
    : /^(oneOf|number|json)$/.test(prop?.kind ?? '');
  if (isNoFlag) {
    return ['wrong-type', `${subject} takes no boolean. Remove the ? before its name.`];
  }
  if (!isWhole) {
    return ['wrong-type', `?${subject} takes exactly one expression, with no text around it.`];
  }
  // Anything that may be absent can stand for false. A string or a number alone is likely a slip.
  const mayBeFalse = (type: TypeScript.Type): boolean =>
    Boolean(type.flags & BooleanLike) || isNullish(project, type);
  const types = givenBy(project, holes[0], 'functions').map(({ type }) => type);
  if (types.length > 0 && !types.some(mayBeFalse)) {
    return ['wrong-type', `?${subject} is a boolean, not ${widenedText(project, types[0])}.`];
  }
}

/** The parser gives these a namespace in SVG and MathML, and a binding does not. */
function checkPrefix({ namespace, report }: Place, attribute: Attribute, name: string): void {
  if (namespace !== 'html' && attribute.holes.length > 0 && /^(xlink|xml):/.test(name)) {
    const advice = name === 'xlink:href' ? 'Write href, or use' : 'Use';
    const message = `A bound ${name} gets no namespace, so the browser ignores it. ${advice} attributes().`;
    report(attribute, 'misplaced-value', message, 'warning');
  }
}

/** `name=` and `?name=`. */
export function checkAttribute(place: Place, attribute: Attribute): void {
  const name = attribute.name.replace(/^\?/, '').toLowerCase();
  const { attributes } = place.element;
  const known = attributes?.get(name) ?? GLOBALS.get(name);
  // Any ARIA attribute may be a new one, unless it is nearly an old one.
  const isNewAria = !known && name.startsWith('aria-') && suggest(name, [...GLOBALS.keys()]) === '';
  if (!known && attributes && !ALWAYS_KNOWN.test(name) && !isNewAria && !isReflected(place, name)) {
    return reportUnknown(place, attribute, name);
  }
  checkPrefix(place, attribute, name);
  const problemWith = attribute.name.startsWith('?') ? problemWithToggle : problemWithValue;
  const problem = problemWith(place.project, attribute, expectedOf(place, name, known ?? {}));
  if (problem !== undefined) {
    place.report(attribute, ...problem);
  }
}
