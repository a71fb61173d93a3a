import type TypeScript from 'typescript';
import {
  type ComponentDescription,
  describeComponent,
  type PropDescription,
} from '../../project/describe/component.js';
import type { Project } from '../../project/describe/project.js';
import { ATTRIBUTES } from './html-facts.js';
import type { LibraryElement } from './library-manifests.js';

export interface KnownAttribute {
  readonly prop?: PropDescription;
  readonly isBoolean?: boolean;
  /** All that it may be. */
  readonly words?: string[];
}

export interface KnownElement {
  /** Undefined if only a manifest describes it. */
  readonly type: TypeScript.Type | undefined;
  /** Besides the global ones. Undefined if there is no telling. */
  readonly attributes: Map<string, KnownAttribute> | undefined;
  /** Besides those of its type. Undefined if there is no telling. */
  readonly properties: string[] | undefined;
  /** Besides the native ones. Undefined if there is no telling. */
  readonly events: string[] | undefined;
  readonly component?: ComponentDescription;
  readonly required?: { name: string; attribute: string | undefined }[];
  /** For want of a type: those of its properties that a manifest says are a string, a number or a boolean. */
  readonly plainTypes?: Map<string, TypeScript.Type>;
}

/** A question mark ends the name of a boolean attribute. */
export function nativeAttributes(tag: string): Map<string, KnownAttribute> {
  const names = Object.hasOwn(ATTRIBUTES, tag) ? ATTRIBUTES[tag].split(' ').filter(Boolean) : [];
  return new Map(names.map((name) => [name.replace('?', ''), { isBoolean: name.endsWith('?') }]));
}

/** The words of a manifest's type, if it is a union of them. */
function wordsIn({ ts }: Project, typeText: string): string[] | undefined {
  const file = ts.createSourceFile('type.ts', `type T = ${typeText}`, ts.ScriptTarget.Latest);
  const { type } = file.statements[0] as TypeScript.TypeAliasDeclaration;
  const members = (ts.isUnionTypeNode(type) ? type.types : [])
    .map((each) => (ts.isLiteralTypeNode(each) ? each.literal : each))
    .filter(
      ({ kind }) => kind !== ts.SyntaxKind.UndefinedKeyword && kind !== ts.SyntaxKind.NullKeyword,
    );
  return members.length > 1 && members.every((each) => ts.isStringLiteral(each))
    ? members.map(({ text }) => text)
    : undefined;
}

/** A custom element that only its type describes. */
export function elementOfType(project: Project, type: TypeScript.Type): KnownElement {
  const component = describeComponent(project, type);
  if (component === undefined) {
    const isTyped = !(type.flags & project.ts.TypeFlags.Any);
    return {
      type: isTyped ? type : undefined,
      attributes: undefined,
      properties: isTyped ? [] : undefined,
      events: undefined,
    };
  }
  // A declaration file does not say how an attribute is spelled.
  const attributes = component.props.flatMap((prop) =>
    [prop.attribute ?? [], prop.kind === undefined ? prop.name.toLowerCase() : []]
      .flat()
      .map((name): [string, KnownAttribute] => [name, { prop }]),
  );
  return {
    type,
    component,
    required: component.props.filter((prop) => prop.required),
    attributes: new Map(attributes),
    properties: [],
    events: component.events.map(({ name }) => name),
  };
}

function plainTypesOf(
  { checker }: Project,
  { members }: LibraryElement,
): Map<string, TypeScript.Type> {
  const byText = new Map<string | undefined, TypeScript.Type>([
    ['string', checker.getStringType()],
    ['number', checker.getNumberType()],
    ['boolean', checker.getBooleanType()],
  ]);
  return new Map(
    members.flatMap(({ name, type }) => {
      const plain = byText.get(type?.text);
      return plain ? [[name, plain]] : [];
    }),
  );
}

/** A custom element that a package's manifest describes, and perhaps its declarations too. */
export function elementOfLibrary(
  project: Project,
  library: LibraryElement,
  type: TypeScript.Type | undefined,
): KnownElement {
  const component = type && describeComponent(project, type);
  const ifWhole = <Value>(value: Value): Value | undefined =>
    library.isInheritingUnknown ? undefined : value;
  function propOf(name: string | undefined, text: string | undefined): PropDescription | undefined {
    const prop = component?.props.find((each) => each.name === name);
    // Only the manifest shows a `prop.custom`: its attribute is a string, and its property is not.
    const isCustom =
      text === 'string' &&
      prop !== undefined &&
      !project.checker.isTypeAssignableTo(project.checker.getStringType(), prop.type);
    return isCustom ? { ...prop, conversion: prop.conversion ?? { hasFormat: false } } : prop;
  }
  const attributes = library.attributes.map(
    ({ name, fieldName, type: written }): [string, KnownAttribute] => [
      name.toLowerCase(),
      {
        prop: propOf(fieldName, written?.text),
        words: wordsIn(project, written?.text ?? ''),
        isBoolean: written?.text === 'boolean',
      },
    ],
  );
  const fields = [
    ...library.members.map(({ name }) => name),
    ...library.attributes.flatMap(({ fieldName }) => fieldName ?? []),
  ];
  return {
    type,
    required: library.members
      .filter(({ required }) => required)
      .map(({ name, attribute }) => ({ name, attribute })),
    plainTypes: plainTypesOf(project, library),
    attributes: ifWhole(new Map(attributes)),
    properties: type ? [] : ifWhole(fields),
    events: ifWhole(library.events.map(({ name }) => name)),
    component: component && {
      props: component.props,
      events: component.events.map((event) => ({
        ...event,
        bubbles: library.events.find(({ name }) => name === event.name)?.bubbles,
      })),
    },
  };
}
