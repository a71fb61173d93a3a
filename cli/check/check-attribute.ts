import type TypeScript from 'typescript';
import { wordsOf } from '../describe/component.js';
import { suggest } from '../suggest.js';
import type { Place } from './check-templates.js';
import { givenBy, isModifier, isNullish, takesArguments } from './hole-types.js';
import { type KnownAttribute, nativeAttributes } from './known-elements.js';
import type { Attribute } from './read-tags.js';

const GLOBALS = nativeAttributes('*');
const ALWAYS_KNOWN = /^(data-|xmlns$)|:/;
/** Properties whose names people try as attributes. */
const NO_ATTRIBUTE =
  /^(class(Name|List)|htmlFor|(inner|outer)(HTML|Text)|textContent|default\w+|nodeValue|scroll\w+|selectedIndex|indeterminate|valueAs\w+)$/;

/** A new standard attribute is often in TypeScript's DOM types first, as a property. */
function isReflected({ element, tag }: Place, name: string): boolean {
  const isOwn = ({ name: property, declarations }: TypeScript.Symbol): boolean =>
    property.replace(/Elements?$/, '').toLowerCase() === name &&
    !NO_ATTRIBUTE.test(property) &&
    !/^readonly|\)\s*:/.test(declarations?.[0]?.getText().replace(/^[gs]et .*/, '') ?? '');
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
  const usual = { classname: 'class', htmlfor: 'for' }[name] ?? prop?.attribute;
  const hint = usual
    ? ` Did you mean "${usual}"?`
    : property
      ? ` For its property, write .${property}=.`
      : suggest(name, names);
  report(attribute, 'unknown-attribute', `<${tag.name}> has no attribute "${name}".${hint}`);
}

/** Why the text cannot be this attribute's, if it cannot. */
function problemWith(
  text: string,
  words: string[] | undefined,
  isNumber: boolean,
): string | undefined {
  if (words && !words.some((word) => word.toLowerCase() === text.trim().toLowerCase())) {
    return `is one of ${words.join(', ')}, not "${text}".${suggest(text, words)}`;
  }
  return isNumber && (text.trim() === '' || isNaN(+text))
    ? `is a number, not "${text}".`
    : undefined;
}

function checkValue(place: Place, attribute: Attribute, name: string, known: KnownAttribute): void {
  const { project, tag, report } = place;
  const { ts, checker } = project;
  const { BooleanLike, NumberLike, StringLike, BigIntLike, Void } = ts.TypeFlags;
  const wanted = known.prop && checker.getNonNullableType(known.prop.type);
  const words =
    known.prop?.kind === 'json' ? undefined : ((wanted && wordsOf(project, wanted)) ?? known.words);
  const isNumber = Boolean(wanted && wanted.flags & NumberLike);
  const isBoolean =
    known.isBoolean || Boolean(wanted && wanted.flags & BooleanLike && known.prop!.kind !== 'json');
  const subject = `${name} on <${tag.name}>`;
  if (attribute.text !== undefined) {
    const problem =
      isBoolean && /^false$/i.test(attribute.text)
        ? 'is true whenever it is there. For false, leave it out.'
        : problemWith(attribute.text, words, isNumber);
    return problem === undefined
      ? undefined
      : report(attribute, 'bad-value', `${subject} ${problem}`);
  }
  for (const { type } of attribute.holes.flatMap((hole) => givenBy(project, hole, 'functions'))) {
    const given = checker.typeToString(checker.getBaseTypeOfLiteralType(type));
    const isPrimitive =
      Boolean(type.flags & (BooleanLike | NumberLike | StringLike | BigIntLike)) ||
      type.isIntersection();
    const hasOwnText =
      project.memberType(type, 'toString') !== undefined && !checker.isArrayLikeType(type);
    if (isNullish(project, type)) {
      continue;
    }
    if (isModifier(type)) {
      return report(
        attribute,
        'wrong-type',
        `A modifier stands on its element by itself, with no ${name}= before it.`,
      );
    }
    if (takesArguments(project, type) || type.flags & Void) {
      const advice = name.startsWith('on')
        ? `To listen, write @${name.slice(2)}=.`
        : 'A function there takes no arguments, and returns the text.';
      return report(
        attribute,
        'wrong-type',
        `${subject} is text, which this function does not give. ${advice}`,
      );
    }
    if (!isPrimitive && !hasOwnText) {
      const advice = known.prop ? ` For the property, write .${known.prop.name}=.` : '';
      return report(
        attribute,
        'wrong-type',
        `${subject} is text, and cannot hold ${given}.${advice}`,
      );
    }
    if (attribute.isWhole && isBoolean && type.flags & BooleanLike) {
      return report(
        attribute,
        'wrong-type',
        `${subject} would be true even for false. Write ?${name}=.`,
      );
    }
    const problem =
      attribute.isWhole && type.isStringLiteral()
        ? problemWith(type.value, words, isNumber)
        : undefined;
    if (problem !== undefined) {
      return report(attribute, 'bad-value', `${subject} ${problem}`);
    }
    if (
      attribute.isWhole &&
      !type.isStringLiteral() &&
      (isNumber ? !(type.flags & NumberLike) : wanted && words)
    ) {
      return report(
        attribute,
        'wrong-type',
        `${subject} is ${checker.typeToString(wanted!)}, not ${given}.`,
      );
    }
  }
}

/** Anything that may be absent can stand for false. A string or a number alone is likely a slip. */
function checkToggle({ project, tag, report }: Place, attribute: Attribute): void {
  const { ts, checker } = project;
  const types = attribute.isWhole
    ? givenBy(project, attribute.holes[0], 'functions').map(({ type }) => type)
    : [];
  if (!attribute.isWhole) {
    report(
      attribute,
      'wrong-type',
      `${attribute.name} on <${tag.name}> takes one hole, and no text.`,
    );
  } else if (
    types.length > 0 &&
    !types.some((type) => type.flags & ts.TypeFlags.BooleanLike || isNullish(project, type))
  ) {
    report(
      attribute,
      'wrong-type',
      `${attribute.name} on <${tag.name}> is a boolean, not ${checker.typeToString(checker.getBaseTypeOfLiteralType(types[0]))}.`,
    );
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
    reportUnknown(place, attribute, name);
  } else if (
    attribute.name.startsWith('?') &&
    /^(oneOf|number|json)$/.test(known?.prop?.kind ?? '')
  ) {
    place.report(
      attribute,
      'wrong-type',
      `${name} on <${place.tag.name}> is no boolean. Leave the ? out.`,
    );
  } else if (attribute.name.startsWith('?')) {
    checkToggle(place, attribute);
  } else {
    checkValue(place, attribute, name, known ?? {});
  }
}
