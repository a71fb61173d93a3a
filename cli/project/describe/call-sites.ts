import type TypeScript from 'typescript';
import type { Project } from './project.js';

export type Call = TypeScript.CallExpression | TypeScript.NewExpression;

/** The calls in some files or classes, and what each of them calls. */
export class CallSites {
  readonly all: Call[] = [];
  #project: Project;
  #found = new Map<TypeScript.Node, Call[]>();

  constructor(project: Project, roots: readonly TypeScript.Node[]) {
    this.#project = project;
    for (const root of roots) {
      project.walk(root, (node) => {
        if (project.ts.isCallOrNewExpression(node)) {
          this.all.push(node);
        }
      });
    }
  }

  /** Whether it is `new X()` or `super()`. */
  constructs(call: Call): boolean {
    const { ts } = this.#project;
    return ts.isNewExpression(call) || call.expression.kind === ts.SyntaxKind.SuperKeyword;
  }

  /** The `b` of `a.b()`. */
  methodOf({ expression }: Call): string | undefined {
    return this.#project.ts.isPropertyAccessExpression(expression)
      ? expression.name.text
      : undefined;
  }

  /** The function that runs: for an overload, the one with the body. */
  targetOf(call: Call): TypeScript.FunctionLikeDeclaration | undefined {
    const { ts, checker } = this.#project;
    const node = checker.getResolvedSignature(call)?.declaration;
    const siblings =
      node && ts.isConstructorDeclaration(node)
        ? node.parent.members.filter(ts.isConstructorDeclaration)
        : this.constructs(call)
          ? []
          : (this.#project.symbolOf(call.expression)?.declarations ?? []);
    return [node, ...siblings.map((each) => this.#project.valueOf(each))].find(
      (each): each is TypeScript.FunctionLikeDeclaration =>
        each !== undefined && ts.isFunctionLike(each) && 'body' in each && each.body !== undefined,
    );
  }

  of(target: TypeScript.SignatureDeclaration): Call[] {
    const { ts } = this.#project;
    const name = ts.getNameOfDeclaration(target)?.getText();
    // Resolving a call is slow, so most are ruled out by their names.
    const mayBe = (call: Call): boolean =>
      ts.isConstructorDeclaration(target)
        ? this.constructs(call)
        : (this.methodOf(call) ?? this.#project.symbolOf(call.expression)?.getName()) === name ||
          this.#project.valueOf(call.expression) === target;
    if (!this.#found.has(target)) {
      const calls = this.all.filter((call) => mayBe(call) && this.targetOf(call) === target);
      this.#found.set(target, calls);
    }
    return this.#found.get(target)!;
  }
}
