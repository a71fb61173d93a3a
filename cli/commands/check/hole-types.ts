import type TypeScript from 'typescript';
import { membersOf, type Project } from '../../project/describe/project.js';

/** One of the things that a hole may give. `node` is there if its literals may have been widened. */
export interface Given {
  readonly type: TypeScript.Type;
  readonly node?: TypeScript.Expression;
}

const isNamed = (type: TypeScript.Type, pattern: RegExp): boolean =>
  pattern.test(type.symbol?.name ?? '') || pattern.test(type.aliasSymbol?.name ?? '');

export function isModifier(type: TypeScript.Type): boolean {
  return isNamed(type, /^(SingleModifier|Submission)$/);
}

export function isNullish({ ts }: Project, type: TypeScript.Type): boolean {
  return (type.flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined)) !== 0;
}

/** A type as a message names it: `string`, rather than one of its values. */
export function widenedText({ checker }: Project, type: TypeScript.Type): string {
  return checker.typeToString(checker.getBaseTypeOfLiteralType(type));
}

export function takesArguments({ ts, checker }: Project, type: TypeScript.Type): boolean {
  const isNeeded = ({ valueDeclaration: parameter }: TypeScript.Symbol): boolean =>
    !parameter ||
    !ts.isParameter(parameter) ||
    !(parameter.dotDotDotToken || checker.isOptionalParameter(parameter));
  const signatures = type.getCallSignatures();
  return signatures.length > 0 && signatures.every(({ parameters }) => parameters.some(isNeeded));
}

/** What a signal of this type holds. Undefined for any other type. */
export function signalValue(project: Project, type: TypeScript.Type): TypeScript.Type | undefined {
  return (
    type.getProperty('peek') &&
    project.memberType(type, 'get')?.getCallSignatures()[0]?.getReturnType()
  );
}

/** Nothing can be said against these: lit-html's directives, `nothing`, and what has no useful type. */
function isOpaque({ ts }: Project, type: TypeScript.Type): boolean {
  const { Any, Unknown, Never, UniqueESSymbol, ESSymbol, Instantiable } = ts.TypeFlags;
  return (
    (type.flags & (Any | Unknown | Never | UniqueESSymbol | ESSymbol | Instantiable)) !== 0 ||
    isNamed(type, /^DirectiveResult$/)
  );
}

/** What reaches the element from a hole, seen through whatever is live in that position. */
export function givenBy(
  project: Project,
  hole: TypeScript.Expression,
  follows: 'nothing' | 'signals' | 'functions',
): Given[] {
  const { ts, checker } = project;
  const followsFunctions = follows === 'functions';

  function fromType(whole: TypeScript.Type, depth: number): TypeScript.Type[] {
    return membersOf(whole).flatMap((type) => {
      if (isNamed(type, /^AsIs$/)) {
        return membersOf(project.memberType(type, 'value')!);
      }
      const isLive = followsFunctions && !takesArguments(project, type);
      const inner =
        follows === 'nothing' ||
        depth > 1 ||
        !(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))
          ? undefined
          : (signalValue(project, type) ??
            (isLive ? type.getCallSignatures()[0]?.getReturnType() : undefined));
      return inner ? fromType(inner, depth + (followsFunctions ? 1 : 2)) : [type];
    });
  }

  function fromNode(node: TypeScript.Expression): Given[] {
    if (ts.isParenthesizedExpression(node)) {
      return fromNode(node.expression);
    }
    if (ts.isConditionalExpression(node)) {
      return [...fromNode(node.whenTrue), ...fromNode(node.whenFalse)];
    }
    if (
      followsFunctions &&
      ts.isArrowFunction(node) &&
      node.parameters.length === 0 &&
      !ts.isBlock(node.body) &&
      !node.modifiers
    ) {
      return fromNode(node.body);
    }
    const isLiteral = ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
    return fromType(checker.getTypeAtLocation(node), 0).map((type) => ({
      type,
      node: isLiteral ? node : undefined,
    }));
  }

  return fromNode(hole).filter(({ type }) => !isOpaque(project, type));
}

/** Assignability. A hole gives no context, so `{ size: 'small' }` has been widened, and is looked at again. */
export function fits(project: Project, { type, node }: Given, target: TypeScript.Type): boolean {
  const { ts, checker } = project;
  if (checker.isTypeAssignableTo(type, target)) {
    return true;
  }
  const partFits = (part: TypeScript.Expression, wanted: TypeScript.Type | undefined): boolean =>
    wanted !== undefined &&
    givenBy(project, part, 'nothing').every((given) => fits(project, given, wanted));

  return membersOf(target).some((wanted) => {
    if (node && ts.isArrayLiteralExpression(node)) {
      return (
        node.elements.every((item, at) =>
          partFits(item, project.memberType(wanted, String(at)) ?? wanted.getNumberIndexType()),
        ) && checker.isArrayLikeType(wanted)
      );
    }
    if (
      !node ||
      !ts.isObjectLiteralExpression(node) ||
      !(wanted.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))
    ) {
      return false;
    }
    const hasAll = wanted
      .getProperties()
      .every(({ name, flags }) => flags & ts.SymbolFlags.Optional || type.getProperty(name));
    return (
      hasAll &&
      type.getProperties().every((field) => {
        const expected = project.memberType(wanted, field.name) ?? wanted.getStringIndexType();
        const source = field.declarations?.[0];
        return source && ts.isPropertyAssignment(source)
          ? partFits(source.initializer, expected)
          : expected !== undefined &&
              checker.isTypeAssignableTo(checker.getTypeOfSymbol(field), expected);
      })
    );
  });
}

/** Whether a type is written with this type parameter in it. */
export function mentions(
  project: Project,
  type: TypeScript.Type,
  parameter: TypeScript.TypeParameter,
): boolean {
  const { ts, checker } = project;
  let isFound = false;
  const written = checker.typeToTypeNode(
    type,
    undefined,
    ts.NodeBuilderFlags.NoTruncation | ts.NodeBuilderFlags.IgnoreErrors,
  );
  project.walk(written!, (node) => {
    isFound ||=
      ts.isTypeReferenceNode(node) &&
      ts.isIdentifier(node.typeName) &&
      node.typeName.text === parameter.symbol.name;
  });
  return isFound;
}
