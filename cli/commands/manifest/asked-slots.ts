import type TypeScript from 'typescript';
import { membersOf, type Project } from '../../project/describe/project.js';

/** The slots that a class asks about with `hasSlot(this, name)`. The default slot's name is `''`. */
export function askedSlots(project: Project, owner: TypeScript.Node): string[] {
  const { ts, checker } = project;
  const names: string[] = [];
  project.walk(owner, (call) => {
    if (
      !ts.isCallExpression(call) ||
      project.valueOf(call.arguments[0])?.kind !== ts.SyntaxKind.ThisKeyword ||
      project.sconceName(call.expression) !== 'hasSlot' ||
      ts.findAncestor(call, ts.isClassLike) !== owner
    ) {
      return;
    }
    if (call.arguments.length === 1) {
      names.push('');
    } else {
      const types = membersOf(checker.getTypeAtLocation(call.arguments[1]));
      names.push(...types.flatMap((type) => (type.isStringLiteral() ? type.value : [])));
    }
  });
  return names;
}
