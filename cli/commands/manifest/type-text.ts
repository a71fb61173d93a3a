import type { Type } from 'custom-elements-manifest';
import type TypeScript from 'typescript';
import type { Project } from '../../project/describe/project.js';

/** A type as a manifest gives it. */
export function typeText({ ts, checker }: Project, type: TypeScript.Type): Type {
  const { NoTruncation, UseSingleQuotesForStringLiteralType, InTypeAlias } = ts.TypeFormatFlags;
  // A reader cannot look up the name of a union of words.
  const expansion = type.isUnion() ? InTypeAlias : 0;
  const flags = NoTruncation | UseSingleQuotesForStringLiteralType | expansion;
  return { text: checker.typeToString(type, undefined, flags) };
}
