import type TypeScript from 'typescript';
import type { Call } from './call-sites.js';
import { membersOf, type Project } from './project.js';

/** More than this many combinations are no list of names. */
const MOST = 1000;

const joined = (starts: string[], ends: string[]): string[] =>
  starts.length * ends.length > MOST
    ? []
    : starts.flatMap((start) => ends.map((end) => start + end));

/** Works out which strings an expression may be: from its type or, if that is only `string`, from where its value comes. */
export class PossibleStrings {
  #project: Project;
  #callsOf: (target: TypeScript.SignatureDeclaration) => Call[];
  #known = new Map<TypeScript.Node, string[]>();

  /** `callsOf` gives the calls from which a function's parameters get their values. */
  constructor(project: Project, callsOf: (target: TypeScript.SignatureDeclaration) => Call[]) {
    this.#project = project;
    this.#callsOf = callsOf;
  }

  of(node: TypeScript.Node | undefined): string[] {
    if (node === undefined) {
      return [];
    }
    if (!this.#known.has(node)) {
      // A value may lead back to itself.
      this.#known.set(node, []);
      const typed = this.inType(this.#project.checker.getTypeAtLocation(node));
      this.#known.set(node, [...new Set(typed.length > 0 ? typed : this.#fromValue(node))]);
    }
    return this.#known.get(node)!;
  }

  inType(type: TypeScript.Type | undefined): string[] {
    const types = type
      ? membersOf(this.#project.checker.getBaseConstraintOfType(type) ?? type)
      : [];
    return types.flatMap((each) => (each.isStringLiteral() ? each.value : []));
  }

  /** Of one item in a list of arguments or in an array, which may be spread from another. */
  at(items: readonly TypeScript.Expression[] = [], index = 0, seen: Call[] = []): string[] {
    const { ts, checker } = this.#project;
    const spreadAt = items.findIndex(ts.isSpreadElement);
    if (spreadAt === -1 || index < spreadAt) {
      return this.of(items[index]);
    }
    const { expression } = items[spreadAt] as TypeScript.SpreadElement;
    const inner = index - spreadAt;
    const typed = this.inType(
      this.#project.memberType(checker.getTypeAtLocation(expression), String(inner)),
    );
    const source = this.#project.valueOf(expression);
    if (typed.length > 0 || source === undefined) {
      return typed;
    }
    if (ts.isParameter(source) && source.dotDotDotToken) {
      return this.#callsOf(source.parent)
        .filter((call) => !seen.includes(call))
        .flatMap((call) =>
          this.at(call.arguments, this.#positionOf(source) + inner, [...seen, call]),
        );
    }
    return ts.isArrayLiteralExpression(source) &&
      !ts.findAncestor(expression, (up) => up === source)
      ? this.at(source.elements, inner, seen)
      : [];
  }

  #positionOf(parameter: TypeScript.ParameterDeclaration): number {
    return parameter.parent.parameters
      .filter(({ name }) => name.getText() !== 'this')
      .indexOf(parameter);
  }

  #fromValue(node: TypeScript.Node): string[] {
    const { ts, checker } = this.#project;
    if (ts.isTemplateExpression(node)) {
      return node.templateSpans.reduce(
        (starts, span) => joined(joined(starts, this.of(span.expression)), [span.literal.text]),
        [node.head.text],
      );
    }
    if (ts.isBinaryExpression(node)) {
      const [left, right] = [this.of(node.left), this.of(node.right)];
      return node.operatorToken.kind === ts.SyntaxKind.PlusToken
        ? joined(left, right)
        : [...left, ...right];
    }
    if (ts.isConditionalExpression(node)) {
      return [...this.of(node.whenTrue), ...this.of(node.whenFalse)];
    }
    if (
      ts.isParenthesizedExpression(node) ||
      ts.isAssertionExpression(node) ||
      ts.isSatisfiesExpression(node) ||
      ts.isNonNullExpression(node)
    ) {
      return this.of(node.expression);
    }
    if (ts.isElementAccessExpression(node)) {
      return this.#held(node.expression, this.of(node.argumentExpression));
    }
    if (ts.isSpreadElement(node)) {
      return this.#held(node.expression, []);
    }
    if (ts.isCallExpression(node)) {
      const target = checker.getResolvedSignature(node)?.declaration;
      const body = (target as TypeScript.FunctionLikeDeclaration | undefined)?.body;
      return body && ts.isBlock(body)
        ? this.of(body.statements.findLast(ts.isReturnStatement)?.expression)
        : this.of(body);
    }
    const declarations = this.#project.symbolOf(node)?.declarations ?? [];
    return declarations.flatMap((declaration) => this.#fromDeclaration(declaration));
  }

  /** What an array holds, or what an object holds under `keys`. With no keys, under any. */
  #held(holder: TypeScript.Expression, keys: string[]): string[] {
    const { ts } = this.#project;
    const value = this.#project.valueOf(holder);
    if (value && ts.isArrayLiteralExpression(value)) {
      return value.elements.flatMap((element) => this.of(element));
    }
    return this.#project.checker
      .getTypeAtLocation(value && ts.isObjectLiteralExpression(value) ? value : holder)
      .getProperties()
      .filter(({ name }) => keys.length === 0 || keys.includes(name))
      .flatMap(({ declarations = [] }) => declarations)
      .flatMap((declaration) => this.#fromDeclaration(declaration));
  }

  #fromDeclaration(node: TypeScript.Declaration): string[] {
    const { ts, checker } = this.#project;
    const initial = this.of((node as TypeScript.HasExpressionInitializer).initializer);
    if (ts.isParameter(node)) {
      const calls = this.#callsOf(node.parent);
      return [
        ...initial,
        ...calls.flatMap((call) => this.at(call.arguments, this.#positionOf(node))),
      ];
    }
    if (ts.isShorthandPropertyAssignment(node)) {
      return this.of(this.#project.valueOf(node));
    }
    if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
      const key = (node.propertyName ?? node.name).getText();
      const { declarations = [] } = checker.getTypeAtLocation(node.parent).getProperty(key) ?? {};
      const others = declarations.filter((each) => !ts.isBindingElement(each));
      return [...initial, ...others.flatMap((each) => this.#fromDeclaration(each))];
    }
    const loop = ts.isVariableDeclaration(node) ? node.parent.parent : undefined;
    return loop && ts.isForOfStatement(loop) ? this.#held(loop.expression, []) : initial;
  }
}
