import type TypeScript from 'typescript';
import type { Project } from '../../project/describe/project.js';
import { sameLineComment } from './same-line-comment.js';

export interface Docs {
  summary?: string;
  description?: string;
  deprecated?: string | boolean;
}

/** A tag such as `@cssprop {<color>} [--glow=gold] - Its colour.` */
export interface NamedTag {
  type?: string;
  name: string;
  default?: string;
  description?: string;
}

const textOf = ({ ts }: Project, parts: TypeScript.SymbolDisplayPart[] | undefined): string =>
  ts.displayPartsToString(parts).replaceAll('\r\n', '\n');

/** The text of each of a symbol's tags that has one of these names. */
export function tagTexts(
  project: Project,
  symbol: TypeScript.Symbol | undefined,
  ...names: string[]
): string[] {
  const known = (symbol?.getJsDocTags(project.checker) ?? []).map(({ name, text }) => ({
    name,
    text: textOf(project, text),
  }));
  return (sameLineComment(project, symbol)?.tags ?? known)
    .filter(({ name }) => names.includes(name.toLowerCase()))
    .map(({ text }) => text.trim());
}

export function docsOf(project: Project, symbol: TypeScript.Symbol | undefined): Docs {
  const [deprecated] = tagTexts(project, symbol, 'deprecated');
  return {
    summary: tagTexts(project, symbol, 'summary')[0] || undefined,
    description:
      sameLineComment(project, symbol)?.description?.trim() ||
      textOf(project, symbol?.getDocumentationComment(project.checker)) ||
      tagTexts(project, symbol, 'description')[0] ||
      undefined,
    deprecated: deprecated === '' || deprecated,
  };
}

/** The length of the `{type}` that `text` starts with, which may hold braces of its own. */
function typeLength(text: string): number {
  let depth = 0;
  for (let at = 0; text[0] === '{' && at < text.length; at++) {
    depth += { '{': 1, '}': -1 }[text[at]] ?? 0;
    if (depth === 0) {
      return at + 1;
    }
  }
  return 0;
}

/** `{type} name - What it is`, where the type and the name may be missing, and the name may be `[name=default]`. */
export function readTag(text: string): NamedTag {
  const length = typeLength(text);
  const [, bracketed, fallback, name = '', description] =
    /^(?:\[([^\]=]+)(?:=(.*?))?\]|(--\S+|[^\s-]\S*))?\s*(?:-\s+)?([^]*)$/.exec(
      text.slice(length).trim(),
    )!;
  return {
    type: text.slice(0, length).slice(1, -1).trim() || undefined,
    name: bracketed ?? name,
    description: description || undefined,
    default: fallback,
  };
}
