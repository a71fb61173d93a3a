import type TypeScript from 'typescript';
import type { Project } from './project.js';

/** The class of an element's type, and then the classes and mixins that it extends, up to Sconce's own. */
export function classesOf(project: Project, type: TypeScript.Type): TypeScript.Symbol[] {
  const parts = type.isIntersection() ? type.types : [type];
  const classes = parts.flatMap((given) => {
    // The type of a mixin or a generic class is an instance of the type that has the bases.
    const part = (given as TypeScript.TypeReference).target ?? given;
    return part.isClass() && !project.isInSconce(part.symbol.valueDeclaration!)
      ? [part.symbol, ...(part.getBaseTypes() ?? []).flatMap((base) => classesOf(project, base))]
      : [];
  });
  return [...new Set(classes)];
}
