import type TypeScript from 'typescript';
import { wordsOf } from '../../project/describe/component.js';
import { membersOf, type Project } from '../../project/describe/project.js';
import { camelCase } from '../../terminal/camel-case.js';
import { suggest } from '../../terminal/suggest.js';
import type { Place } from './check-templates.js';
import { fits, type Given, givenBy, mentions, widenedText } from './hole-types.js';
import { storeAdvice } from './misplaced-values.js';
import type { Attribute } from './read-tags.js';

/** What may be assigned to it, or `undefined` if nothing may. A setter can take more than its getter gives. */
function writeType(
  { ts, checker }: Project,
  symbol: TypeScript.Symbol,
): TypeScript.Type | undefined {
  const declarations = symbol.declarations ?? [];
  const setter = declarations.find(ts.isSetAccessorDeclaration);
  if (setter !== undefined) {
    return checker.getTypeAtLocation(setter.parameters[0]);
  }
  const isFixed = (node: TypeScript.Declaration): boolean =>
    ts.isGetAccessorDeclaration(node) ||
    (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly) !== 0;
  return declarations.length > 0 && declarations.every(isFixed)
    ? undefined
    : checker.getTypeOfSymbol(symbol);
}

/** `.name=`. */
export function checkProperty(
  { project, element, tag, report }: Place,
  attribute: Attribute,
): void {
  const { ts, checker } = project;
  const name = attribute.name.slice(1);
  const type = element.type ?? project.globalType('HTMLElement');
  const symbol = type?.getProperty(name);
  const plain = element.plainTypes?.get(name);
  if (symbol === undefined && plain === undefined) {
    if (element.properties?.includes(name) === false) {
      const names = [
        ...element.properties,
        ...(type?.getProperties().map((each) => each.name) ?? []),
      ];
      const meant = names.find((each) => each.toLowerCase() === camelCase(name).toLowerCase());
      report(
        attribute,
        'unknown-property',
        `<${tag.name}> has no property "${name}".${meant ? ` Did you mean "${meant}"?` : suggest(name, names)}`,
      );
    }
    return;
  }
  const prop = element.component?.props.find((each) => each.name === name);
  const wanted = prop?.type ?? (symbol ? writeType(project, symbol) : plain);
  const subject = `.${name} on <${tag.name}>`;
  if (wanted === undefined) {
    return report(attribute, 'wrong-type', `${subject} is read-only.`);
  }
  // A tag cannot say what its class's type parameters are.
  const parameters = (type as TypeScript.InterfaceType | undefined)?.typeParameters ?? [];
  if (parameters.some((each) => mentions(project, wanted, each))) {
    return;
  }
  const text =
    attribute.text === undefined
      ? checker.getStringType()
      : checker.getStringLiteralType(attribute.text);
  const all: Given[] = attribute.isWhole
    ? givenBy(project, attribute.holes[0], 'signals')
    : [{ type: text }];
  const isRequired = element.required?.some((each) => each.name === name);
  // `undefined` gives a prop its default, or makes its element wait. A native property turns a number into text.
  const isHarmless = ({ type: { flags } }: Given): boolean =>
    Boolean(
      prop || symbol === undefined
        ? flags & ts.TypeFlags.Undefined && !(isRequired && all.length === 1)
        : flags & ts.TypeFlags.NumberLike &&
            !tag.name.includes('-') &&
            checker.isTypeAssignableTo(checker.getStringType(), wanted),
    );
  const wrong = all.find((given) => !isHarmless(given) && !fits(project, given, wanted));
  const words = wordsOf(project, wanted);
  if (wrong?.type.isStringLiteral() && words) {
    const { value } = wrong.type;
    report(
      attribute,
      'bad-value',
      `${subject} is one of ${words.join(', ')}, not "${value}".${suggest(value, words)}`,
    );
  } else if (wrong !== undefined) {
    const result = wrong.type.getCallSignatures()[0]?.getReturnType();
    const takesStore = membersOf(wanted).some((each) => storeAdvice(project, each));
    const advice =
      (takesStore ? undefined : storeAdvice(project, wrong.type)) ??
      (result && checker.isTypeAssignableTo(result, wanted)
        ? 'This property would get the function itself. To bind its result, wrap it in computed().'
        : '');
    const [expected, given] = [checker.typeToString(wanted), widenedText(project, wrong.type)];
    report(attribute, 'wrong-type', `${subject} is ${expected}, not ${given}. ${advice}`.trimEnd());
  }
}
