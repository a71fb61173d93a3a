import type TypeScript from 'typescript';
import { membersOf, type Project } from '../../../project/describe/project.js';

/** The part of one of Storybook's arg types that says how its value is edited. */
export interface Control {
  readonly type?: { name: string; value?: unknown };
  readonly control?: false | { type: string };
}

export const NO_CONTROL: Control = { control: false };
export const TEXT: Control = { type: { name: 'string' } };
export const DATE: Control = { control: { type: 'date' } };

/** Storybook picks a control by the name of a type, and knows only a few. */
export function controlOf(project: Project, given: TypeScript.Type): Control {
  const { BooleanLike, NumberLike, StringLike, Undefined, Null } = project.ts.TypeFlags;
  const types = membersOf(given).filter(({ flags }) => !(flags & (Undefined | Null)));
  // As in `'auto' | (string & {})`.
  const are = (kind: number): boolean =>
    types.every((type) =>
      (type.isIntersection() ? type.types : [type]).some(({ flags }) => flags & kind),
    );
  if (types.length === 0) {
    return NO_CONTROL;
  }
  if (types.every((type) => type.isStringLiteral() || type.isNumberLiteral())) {
    return { type: { name: 'enum', value: types.map(({ value }) => value) } };
  }
  for (const [name, kind] of Object.entries({
    boolean: BooleanLike,
    number: NumberLike,
    string: StringLike,
  })) {
    if (are(kind)) {
      return { type: { name } };
    }
  }
  if (types.every((type) => type === project.globalType('Date'))) {
    return DATE;
  }
  // The editor for objects can only make what JSON holds.
  const isBeyondJson = (type: TypeScript.Type): boolean =>
    type.getCallSignatures().length > 0 ||
    (Boolean(type.flags & project.ts.TypeFlags.Object) &&
      !project.checker.isArrayLikeType(type) &&
      type.getProperties().some(({ flags }) => flags & project.ts.SymbolFlags.Method));
  return types.every(isBeyondJson) ? NO_CONTROL : { control: { type: 'object' } };
}
