import type TypeScript from 'typescript';
import type { Ts } from '../../project/describe/project.js';
import type { Markup } from './read-tags.js';
import type { Report } from './report.js';

const COMMENT = /(?:<!--|\/\/|\/\*)\s*sconce-ignore(?: ([a-z]+-[a-z]+))?/g;

/** Whether `at` is between the tokens of a script, and so not in a string, a template or a pattern. */
function isInComment(ts: Ts, node: TypeScript.Node, at: number): boolean {
  const child = ts.forEachChild(node, (each) =>
    each.pos <= at && at < each.end ? each : undefined,
  );
  return child ? isInComment(ts, child, at) : !ts.isToken(node) || at < node.getStart();
}

/**
 * Each comment takes away one report: the first, of its rule if it names one, up to the end of the
 * next line or tag. Errors come first, so that a new warning cannot use up the comment of an error.
 */
export function withoutSilenced(
  ts: Ts,
  file: TypeScript.SourceFile,
  reports: Report[],
  templates: Markup[],
): Report[] {
  const { text } = file;
  const left = reports.toSorted((one, other) => one.start - other.start);
  for (const { index, 0: comment, 1: rule } of text.matchAll(COMMENT)) {
    if (!comment.startsWith('<') && !isInComment(ts, file, index)) {
      continue;
    }
    const lineEnd = (from: number): number => (text.indexOf('\n', from) + 1 || text.length + 1) - 1;
    const template = templates.find(({ comments }) =>
      comments.some(({ start }) => start === index),
    );
    const tag = template?.tags.find(({ start }) => start > index);
    const end = comment.startsWith('<')
      ? (tag?.outer.end ?? template?.end ?? index)
      : lineEnd(lineEnd(index) + 1);
    const start = comment.startsWith('<') ? index : text.lastIndexOf('\n', index);
    const covered = left.filter(
      (each) => each.start >= start && each.start < end && (rule ?? each.rule) === each.rule,
    );
    const silenced = covered.find(({ severity }) => severity === 'error') ?? covered[0];
    if (silenced !== undefined) {
      left.splice(left.indexOf(silenced), 1);
    }
  }
  return left;
}
