import type TypeScript from 'typescript';
import { PossibleStrings } from './possible-strings.js';
import type { Project } from './project.js';

/** One call of `define`. */
export interface TagDefinition {
  readonly tag: string;
  /** The type of its elements. */
  readonly type: TypeScript.Type;
  readonly call: TypeScript.CallExpression;
  readonly project: Project;
}

/** From a class, or from a function that loads one. */
function instanceType(project: Project, given: TypeScript.Type): TypeScript.Type | undefined {
  const result = given.getCallSignatures()[0]?.getReturnType();
  const loaded = result && project.checker.getAwaitedType(result);
  const type = loaded ? (project.memberType(loaded, 'default') ?? loaded) : given;
  return type.getConstructSignatures()[0]?.getReturnType();
}

/** A test's elements are no part of its package. */
export const isTestFile = (fileName: string): boolean => /\.(test|spec)\.\w+$/.test(fileName);

/** The tags that a project's own files define, or that `files` do, with Sconce's `define` or the browser's. */
export function findDefinitions(project: Project, files = project.ownFiles): TagDefinition[] {
  const { ts, checker } = project;
  const strings = new PossibleStrings(project, () => []);
  const found: TagDefinition[] = [];
  for (const file of files) {
    project.walk(file, (call) => {
      if (!ts.isCallExpression(call) || call.arguments.length < 2) {
        return;
      }
      const { expression: callee } = call;
      // To look a method up is slow, and an import may have any name.
      const mayDefine = !ts.isPropertyAccessExpression(callee) || callee.name.text === 'define';
      if (mayDefine && project.symbolOf(callee)?.name === 'define') {
        const [name, value] = call.arguments;
        const tags = strings.of(name);
        if (tags.length === 1 && tags[0].includes('-')) {
          const type =
            instanceType(project, checker.getTypeAtLocation(value)) ?? checker.getAnyType();
          found.push({ tag: tags[0], type, call, project });
        }
      }
    });
  }
  return found;
}
