// Finds the members of a component that hide one of `HTMLElement`. `nativeClash` judges them.

import type TypeScript from 'typescript';
import type { HidingMember } from '../../../core/component/native-names.js';
import type { Project } from '../../project/describe/project.js';

/** With the node of its name. */
export type FoundMember = [name: TypeScript.Node, member: HidingMember];

/** The member of `HTMLElement` with this name, unless the project or a library has added it. */
export function nativeMember(project: Project, name: string): TypeScript.Symbol | undefined {
  const isStandard = (node: TypeScript.Node): boolean =>
    project.program.isSourceFileDefaultLibrary(node.getSourceFile()) ||
    /\/@types\/web\//.test(node.getSourceFile().fileName);
  const symbol =
    name in Object.prototype ? undefined : project.globalType('HTMLElement')?.getProperty(name);
  return symbol?.declarations?.some(isStandard) ? symbol : undefined;
}

/** Whether `node` is a native name that a class, an object or `this` is given. It reads none of the project's types. */
export function mayHideNative(project: Project, node: TypeScript.Node): boolean {
  const { ts } = project;
  if (!ts.isIdentifier(node) && !ts.isStringLiteral(node)) {
    return false;
  }
  const { parent } = node;
  const namesMember = ts.isPropertyAccessExpression(parent)
    ? parent.expression.kind === ts.SyntaxKind.ThisKeyword
    : (ts.isClassElement(parent) || ts.isObjectLiteralElement(parent)) && parent.name === node;
  return namesMember && nativeMember(project, node.text) !== undefined;
}

/** Without comments and texts, since one that mentions `super` calls nothing. Only the member's `name` may be a key. */
function sourceOf({ ts }: Project, node: TypeScript.Node, name: string): string {
  function substituteNode(_hint: TypeScript.EmitHint, each: TypeScript.Node): TypeScript.Node {
    if (ts.isTemplateExpression(each)) {
      return ts.factory.createArrayLiteralExpression(
        each.templateSpans.map((span) => span.expression),
      );
    }
    const isText = ts.isStringLiteralLike(each) || ts.isRegularExpressionLiteral(each);
    return isText && each.text !== name ? ts.factory.createStringLiteral('') : each;
  }
  return ts
    .createPrinter({ removeComments: true }, { substituteNode })
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
}

/** Whether a class field is defined on the element. Otherwise it is assigned, which a native setter takes. */
function definesFields({ ts, program }: Project, node: TypeScript.Node): boolean {
  const { useDefineForClassFields, target } = program.getCompilerOptions();
  const isModern =
    target === undefined ? !ts.version.startsWith('5.') : target >= ts.ScriptTarget.ES2022;
  return (
    /\.[cm]?jsx?$/.test(node.getSourceFile().fileName) || (useDefineForClassFields ?? isModern)
  );
}

/** A value that the element holds itself. Undefined for a function whose source is out of sight. */
function ownValue(
  project: Project,
  name: string,
  given: TypeScript.Expression | undefined,
): HidingMember | undefined {
  const { ts, checker } = project;
  const value = project.valueOf(given);
  if (value && ts.isFunctionLike(value) && !value.getSourceFile().isDeclarationFile) {
    return { name, kind: 'method', source: sourceOf(project, value, name) };
  }
  const isFunction = given && checker.getTypeAtLocation(given).getCallSignatures().length > 0;
  return isFunction ? undefined : { name, kind: 'field' };
}

const isMethod = ({ ts }: Project, symbol: TypeScript.Symbol | undefined): boolean =>
  Boolean(symbol && symbol.flags & ts.SymbolFlags.Method);

/** As `this.remove = () => {}`. Only a method is hidden that way, since the others have setters. */
function assignedIn(project: Project, { body }: TypeScript.ConstructorDeclaration): FoundMember[] {
  const { ts } = project;
  return (body?.statements ?? []).flatMap((statement): FoundMember[] => {
    if (!ts.isExpressionStatement(statement) || !ts.isBinaryExpression(statement.expression)) {
      return [];
    }
    const { left, operatorToken, right } = statement.expression;
    if (
      operatorToken.kind !== ts.SyntaxKind.EqualsToken ||
      !ts.isPropertyAccessExpression(left) ||
      left.expression.kind !== ts.SyntaxKind.ThisKeyword ||
      !isMethod(project, nativeMember(project, left.name.text))
    ) {
      return [];
    }
    const member = ownValue(project, left.name.text, right);
    return member ? [[left.name, member]] : [];
  });
}

/** `nodes` are all that one class declares under `name`: overloads, or a getter and a setter. */
function memberOf(
  project: Project,
  name: string,
  nodes: TypeScript.ClassElement[],
): HidingMember | undefined {
  const { ts } = project;
  const [first] = nodes;
  if (ts.isPropertyDeclaration(first) && !ts.isAutoAccessorPropertyDeclaration(first)) {
    const hides =
      definesFields(project, first) ||
      (first.initializer !== undefined && isMethod(project, nativeMember(project, name)));
    return hides ? ownValue(project, name, first.initializer) : undefined;
  }
  const source = nodes.map((node) => sourceOf(project, node, name)).join('\n');
  return { name, kind: ts.isMethodDeclaration(first) ? 'method' : 'accessor', source };
}

/** The methods, accessors and fields of one class that have a native name, and exist at run time. */
export function hidingMembers(
  project: Project,
  { members }: TypeScript.ClassLikeDeclaration,
): FoundMember[] {
  const { ts } = project;
  const { Static, Ambient, Abstract } = ts.ModifierFlags;
  const byName = new Map<string, TypeScript.ClassElement[]>();
  for (const node of members) {
    const name = node.name && 'text' in node.name ? node.name.text : '';
    const isOnElement =
      !(ts.getCombinedModifierFlags(node) & (Static | Ambient | Abstract)) &&
      !(ts.isMethodDeclaration(node) && node.body === undefined);
    if (isOnElement && nativeMember(project, name)) {
      byName.set(name, [...(byName.get(name) ?? []), node]);
    }
  }
  const declared = [...byName].flatMap(([name, nodes]): FoundMember[] => {
    const member = memberOf(project, name, nodes);
    return member ? [[nodes[0].name!, member]] : [];
  });
  const assigned = members
    .filter(ts.isConstructorDeclaration)
    .flatMap((node) => assignedIn(project, node));
  return [...declared, ...assigned];
}
