import type TypeScript from 'typescript';
import type { Project } from './project.js';

/** One call of `define`. */
export interface TagDefinition {
  readonly tag: string;
  /** The type of its elements. */
  readonly type: TypeScript.Type;
  readonly call: TypeScript.CallExpression;
}

/** From a class, or from a function that loads one. */
function instanceType(project: Project, given: TypeScript.Type): TypeScript.Type | undefined {
  const result = given.getCallSignatures()[0]?.getReturnType();
  const loaded = result && project.checker.getAwaitedType(result);
  const type = loaded ? (project.memberType(loaded, 'default') ?? loaded) : given;
  return type.getConstructSignatures()[0]?.getReturnType();
}

/** The tags that a project's own files define, with Sconce's `define` or the browser's. */
export function findDefinitions(project: Project): TagDefinition[] {
  const { ts, checker } = project;
  const found: TagDefinition[] = [];
  for (const file of project.ownFiles.filter(({ text }) => text.includes('define'))) {
    project.walk(file, (call) => {
      if (!ts.isCallExpression(call) || call.arguments.length < 2) {
        return;
      }
      const [name, value] = call.arguments;
      const mayBeTag = ts.isStringLiteralLike(name)
        ? name.text.includes('-')
        : call.expression.getText().endsWith('define');
      if (mayBeTag && project.symbolOf(call.expression)?.name === 'define') {
        const tag = checker.getTypeAtLocation(name);
        if (tag.isStringLiteral()) {
          const type =
            instanceType(project, checker.getTypeAtLocation(value)) ?? checker.getAnyType();
          found.push({ tag: tag.value, type, call });
        }
      }
    });
  }
  return found;
}
