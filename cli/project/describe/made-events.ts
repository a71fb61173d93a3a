import type TypeScript from 'typescript';
import { type Call, CallSites } from './call-sites.js';
import { describeComponent } from './component.js';
import { PossibleStrings } from './possible-strings.js';
import type { Project } from './project.js';

/** Finds the events that the code in some files or classes makes by hand. */
export class MadeEvents {
  #project: Project;
  #roots: readonly TypeScript.Node[];
  #calls: CallSites;
  #strings: PossibleStrings;

  constructor(project: Project, roots: readonly TypeScript.Node[]) {
    this.#project = project;
    this.#roots = roots;
    this.#calls = new CallSites(project, roots);
    this.#strings = new PossibleStrings(project, (target) => this.#calls.of(target));
  }

  /** The names of all that another element than their source may hear. */
  get names(): string[] {
    return this.#calls.all.flatMap((call) => {
      if (this.#calls.constructs(call)) {
        return this.#constructed(call);
      }
      const method = this.#calls.methodOf(call);
      if (method === 'initEvent' || method === 'initCustomEvent') {
        return this.#strings.at(call.arguments);
      }
      return method === 'emit' ? this.#emitted(call) : [];
    });
  }

  /** Those that are given to `this.dispatchEvent`, each with the class that does so. */
  get dispatchedByThis(): { name: string; type: TypeScript.Type; owner: TypeScript.Declaration }[] {
    const { ts, checker } = this.#project;
    return this.#calls.all.flatMap((call) => {
      const event = this.#project.valueOf(call.arguments?.[0]);
      const isOwn =
        this.#calls.methodOf(call) === 'dispatchEvent' &&
        (call.expression as TypeScript.PropertyAccessExpression).expression.kind ===
          ts.SyntaxKind.ThisKeyword;
      const owner = ts.findAncestor(call, ts.isClassLike)!;
      return isOwn && this.#roots.includes(owner) && event && ts.isNewExpression(event)
        ? this.#constructed(event).map((name) => ({
            name,
            type: checker.getTypeAtLocation(event),
            owner,
          }))
        : [];
    });
  }

  /** `through` holds the call by which each constructor on the way here was reached. */
  #constructed(call: Call, through = new Map<TypeScript.Node, Call>()): string[] {
    const { ts, checker } = this.#project;
    const made = checker.getTypeAtLocation(
      ts.isNewExpression(call) ? call : (ts.findAncestor(call, ts.isClassLike) ?? call),
    );
    // That of a class expression is its constructor's type.
    const type = checker.getApparentType(made.getConstructSignatures()[0]?.getReturnType() ?? made);
    if (through.size === 0 && type.getProperty('stopImmediatePropagation') === undefined) {
      return [];
    }
    const strings =
      through.size === 0
        ? this.#strings
        : new PossibleStrings(this.#project, (target) =>
            through.has(target) ? [through.get(target)!] : this.#calls.of(target),
          );
    const target = this.#calls.targetOf(call);
    if (target === undefined) {
      // The browser's own classes take the name first. A library's may have it in its type instead.
      const typed = strings.inType(this.#project.memberType(type, 'type'));
      return typed.length > 0 ? typed : strings.at(call.arguments);
    }
    const inner = through.has(target) ? [] : new CallSites(this.#project, [target]).all;
    return inner
      .filter(({ expression }) => expression.kind === ts.SyntaxKind.SuperKeyword)
      .flatMap((each) => this.#constructed(each, new Map(through).set(target, call)));
  }

  /** A component may emit a bubbling event though no `define` in sight gives it a tag. */
  #emitted(call: Call): string[] {
    const { checker } = this.#project;
    const { expression } = call.expression as TypeScript.PropertyAccessExpression;
    const source = checker.getApparentType(checker.getTypeAtLocation(expression));
    const { events = [] } = describeComponent(this.#project, source.getNonNullableType()) ?? {};
    const bubbling = events.filter(({ bubbles }) => bubbles !== false).map(({ name }) => name);
    return bubbling.length > 0
      ? this.#strings.at(call.arguments).filter((name) => bubbling.includes(name))
      : [];
  }
}
