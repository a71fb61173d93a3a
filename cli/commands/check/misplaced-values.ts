// Values that a template takes without complaint, and cannot show.

import type TypeScript from 'typescript';
import type { Project } from '../../project/describe/project.js';
import { givenBy, signalValue } from './hole-types.js';
import type { Problem } from './report.js';

/** If a hole gives one of lit-html's static values, what is wrong with that. `kind` is the template's tag. */
export function staticProblem(
  project: Project,
  hole: TypeScript.Expression,
  kind: string,
): Problem | undefined {
  if (givenBy(project, hole, 'nothing').some(({ type }) => type.getProperty('_$litStatic$'))) {
    return [
      'misplaced-value',
      `unsafeStatic() and literal need a template from withStatic(${kind}), which is in 'lit-html/static.js'.`,
    ];
  }
}

/** If `type` is that of a store, a signal or an observable that is not Sconce's, how to make it one. */
export function storeAdvice(project: Project, type: TypeScript.Type): string | undefined {
  const { Object: ObjectType, Intersection } = project.ts.TypeFlags;
  const isCallable = (name: string): boolean =>
    Boolean(project.memberType(type, name)?.getCallSignatures().length);
  if (
    !(type.flags & (ObjectType | Intersection)) ||
    signalValue(project, type) ||
    type.getProperty('nodeType') ||
    isCallable('then')
  ) {
    return undefined;
  }
  if (isCallable('subscribe')) {
    return 'Wrap it in fromStore().';
  }
  // Vue brands the type of a ref with a symbol.
  if (type.getProperties().some(({ name }) => name.startsWith('__@RefSymbol@'))) {
    return 'Give it a subscribe method, and wrap it in fromStore().';
  }
}

/** If a hole between tags or in an attribute gives a store, what is wrong with that. */
export function storeProblem(project: Project, hole: TypeScript.Expression): Problem | undefined {
  // A store may be a function itself, as Zustand's is.
  const given = [...givenBy(project, hole, 'nothing'), ...givenBy(project, hole, 'functions')];
  for (const { type } of given) {
    const advice = storeAdvice(project, type);
    if (advice !== undefined) {
      const name = project.checker.typeToString(type);
      return [
        'foreign-signal',
        `${name} is not a Sconce signal, so the template will not show its changes. ${advice}`,
      ];
    }
  }
}
