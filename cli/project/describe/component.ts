import type TypeScript from 'typescript';
import { attributeName } from '../../../core/component/attribute-name.js';
import { membersOf, type Project } from './project.js';

export interface PropDescription {
  readonly name: string;
  readonly symbol: TypeScript.Symbol;
  readonly type: TypeScript.Type;
  /** `string`, `oneOf` and so on. Undefined where only a declaration file says what it is. */
  readonly kind: string | undefined;
  readonly attribute: string | undefined;
  readonly required: boolean;
  readonly reflects: boolean;
  readonly defaultText: string | undefined;
}

export interface EventDescription {
  readonly name: string;
  readonly symbol: TypeScript.Symbol;
  readonly detail: TypeScript.Type;
  /** Undefined where only a declaration file says what it is. */
  readonly bubbles: boolean | undefined;
}

/** What the checker and the manifest both know of a component. */
export interface ComponentDescription {
  readonly props: PropDescription[];
  readonly events: EventDescription[];
}

/** The words of a type that is a union of them. */
export function wordsOf({ checker }: Project, type: TypeScript.Type): string[] | undefined {
  const members = membersOf(checker.getNonNullableType(type));
  return members.every((member) => member.isStringLiteral())
    ? members.map(({ value }) => value)
    : undefined;
}

/** A mapped type keeps the declarations of its members, so each leads back to its `prop.…()` or `event()`. */
function callOf(
  project: Project,
  symbol: TypeScript.Symbol,
): TypeScript.CallExpression | undefined {
  const value = project.valueOf(symbol.declarations?.at(-1));
  return value && project.ts.isCallExpression(value) ? value : undefined;
}

function describeProp(
  project: Project,
  element: TypeScript.Type,
  symbol: TypeScript.Symbol,
): PropDescription {
  const { ts } = project;
  const { name } = symbol;
  const call = callOf(project, symbol);
  const isDirect =
    call &&
    ts.isPropertyAccessExpression(call.expression) &&
    project.sconceName(call.expression.expression) === 'prop';
  const kind = isDirect
    ? (call.expression as TypeScript.PropertyAccessExpression).name.text
    : undefined;
  const option = (field: string): TypeScript.Node | undefined =>
    kind === undefined
      ? undefined
      : project.option(call!.arguments[kind === 'oneOf' ? 1 : 0], field);
  const given = option('attribute');
  const hasNone = kind === 'value' || given?.kind === ts.SyntaxKind.FalseKeyword;
  return {
    name,
    symbol,
    kind,
    type: project.memberType(element, name)!,
    attribute: hasNone
      ? undefined
      : attributeName(name, given && ts.isStringLiteralLike(given) ? given.text : undefined),
    required: option('required')?.kind === ts.SyntaxKind.TrueKeyword,
    reflects: option('reflect')?.kind === ts.SyntaxKind.TrueKeyword,
    defaultText: option('default')?.getText() ?? (kind === 'boolean' ? 'false' : undefined),
  };
}

/** Undefined for an element that is no Sconce component. */
export function describeComponent(
  project: Project,
  element: TypeScript.Type,
): ComponentDescription | undefined {
  const { checker, ts } = project;
  const [signals, details] = ['$', '~events'].map((name) => project.memberType(element, name));
  if (signals === undefined || details === undefined) {
    return undefined;
  }
  const events = checker.getPropertiesOfType(checker.getNonNullableType(details)).map((symbol) => {
    const call = callOf(project, symbol);
    const bubbles =
      call && project.option(call.arguments[0], 'bubbles')?.kind === ts.SyntaxKind.TrueKeyword;
    return { name: symbol.name, symbol, detail: checker.getTypeOfSymbol(symbol), bubbles };
  });
  const props = checker
    .getPropertiesOfType(signals)
    .map((symbol) => describeProp(project, element, symbol));
  return { props, events };
}
