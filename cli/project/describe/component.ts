import type TypeScript from 'typescript';
import { attributeName } from '../../../core/component/attribute-name.js';
import { controlPropOptions } from './form-control.js';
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
  /** Whether it has a default other than `undefined`, `null`, `false` and `''`. */
  readonly hasDefault: boolean;
  /** False if `attribute` or `reflects` is a guess, because the options are not written out. */
  readonly isExact: boolean;
  /** Only for `prop.custom`, whose attribute holds text for its `parse`, and not a value of `type`. */
  readonly conversion: { readonly hasFormat: boolean } | undefined;
}

export interface EventDescription {
  readonly name: string;
  readonly symbol: TypeScript.Symbol;
  readonly detail: TypeScript.Type;
  /** Undefined where the source does not show it. */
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
  declaration: TypeScript.Node | undefined,
): TypeScript.CallExpression | undefined {
  const value = project.valueOf(declaration);
  return value && project.ts.isCallExpression(value) ? value : undefined;
}

/** `string` for `prop.string()`, and so on. */
function kindOf(project: Project, call: TypeScript.CallExpression | undefined): string | undefined {
  return call &&
    project.ts.isPropertyAccessExpression(call.expression) &&
    project.sconceName(call.expression.expression) === 'prop'
    ? call.expression.name.text
    : undefined;
}

/** What the function that is called returns at its end, if that is another call. */
function returnedCall(
  project: Project,
  call: TypeScript.CallExpression,
): TypeScript.CallExpression | undefined {
  const { ts, checker } = project;
  const declaration = checker.getResolvedSignature(call)?.declaration;
  // An overload has no body, so look at all that its name declares.
  const body = [declaration, ...(project.symbolOf(call.expression)?.declarations ?? [])]
    .map((each) => (each as TypeScript.FunctionLikeDeclaration | undefined)?.body)
    .find(Boolean);
  const result =
    body && ts.isBlock(body) ? body.statements.findLast(ts.isReturnStatement)?.expression : body;
  return callOf(project, result);
}

/** A conversion is often shared through a function, such as `dateProp()`. */
function conversionOf(
  project: Project,
  call: TypeScript.CallExpression | undefined,
): PropDescription['conversion'] {
  for (let steps = 0; call && kindOf(project, call) === undefined && steps < 5; steps++) {
    call = returnedCall(project, call);
  }
  return kindOf(project, call) === 'custom'
    ? { hasFormat: project.option(call!.arguments[0], 'format') !== undefined }
    : undefined;
}

function isEmpty({ ts, checker }: Project, value: TypeScript.Node | undefined): boolean {
  const type = value && checker.getTypeAtLocation(value);
  return (
    type === undefined ||
    value!.kind === ts.SyntaxKind.FalseKeyword ||
    (type.isStringLiteral() && type.value === '') ||
    Boolean(type.flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Null))
  );
}

/** Follows constants and shared functions to the call of `event()`. */
function bubblesOf(project: Project, event: TypeScript.Symbol): boolean | undefined {
  const { ts, checker } = project;
  const isOurs = (call: TypeScript.CallExpression): boolean =>
    project.sconceName(call.expression) === 'event';
  let call = callOf(project, event.declarations?.at(-1));
  for (let steps = 0; call && !isOurs(call) && steps < 5; steps++) {
    call = returnedCall(project, call);
  }
  if (call === undefined || !isOurs(call)) {
    return undefined;
  }
  const [options] = call.arguments;
  const value = project.valueOf(options);
  const isWritten = value !== undefined && ts.isObjectLiteralExpression(value);
  const type = options && checker.getTypeAtLocation(isWritten ? value : options);
  if (!options || (isWritten && !type.isUnion() && !type.getProperty('bubbles'))) {
    return false;
  }
  // More than one declaration means that a spread may or may not set it.
  const given =
    type.getProperty('bubbles')?.declarations?.length === 1
      ? project.option(options, 'bubbles')?.kind
      : undefined;
  return given === ts.SyntaxKind.FalseKeyword
    ? false
    : given === ts.SyntaxKind.TrueKeyword || undefined;
}

export function describeProp(
  project: Project,
  element: TypeScript.Type,
  symbol: TypeScript.Symbol,
  declaration = symbol.declarations?.at(-1),
): PropDescription {
  const { ts } = project;
  const { name } = symbol;
  const call = callOf(project, declaration);
  const kind = kindOf(project, call);
  const options = kind === undefined ? undefined : call!.arguments[kind === 'oneOf' ? 1 : 0];
  const option = (field: string): TypeScript.Node | undefined => project.option(options, field);
  const given = option('attribute');
  const hasNone = kind === 'value' || given?.kind === ts.SyntaxKind.FalseKeyword;
  const isKnown = (field: string): boolean => {
    const { StringLiteral, TrueKeyword, FalseKeyword } = ts.SyntaxKind;
    return (
      !options ||
      !project.checker.getTypeAtLocation(options).getProperty(field) ||
      [StringLiteral, TrueKeyword, FalseKeyword].some((each) => each === option(field)?.kind)
    );
  };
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
    hasDefault: !isEmpty(project, option('default')),
    isExact: kind !== undefined && isKnown('attribute') && isKnown('reflect'),
    conversion: conversionOf(project, call),
    ...controlPropOptions(project, symbol),
  };
}

/** The symbol of each prop. Undefined for an element that is no Sconce component. */
export function propsOf(
  project: Project,
  element: TypeScript.Type,
): TypeScript.Symbol[] | undefined {
  const signals = element.getProperty('~events') && project.memberType(element, '$');
  return signals && project.checker.getPropertiesOfType(signals);
}

/** Undefined for an element that is no Sconce component. */
export function describeComponent(
  project: Project,
  element: TypeScript.Type,
): ComponentDescription | undefined {
  const { checker } = project;
  const symbols = propsOf(project, element);
  if (symbols === undefined) {
    return undefined;
  }
  const details = project.memberType(element, '~events')!;
  const events = checker.getPropertiesOfType(checker.getNonNullableType(details)).map((symbol) => ({
    name: symbol.name,
    symbol,
    detail: checker.getTypeOfSymbol(symbol),
    bubbles: bubblesOf(project, symbol),
  }));
  return { props: symbols.map((symbol) => describeProp(project, element, symbol)), events };
}
