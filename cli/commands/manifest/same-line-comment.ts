import type TypeScript from 'typescript';
import type { Project } from '../../project/describe/project.js';

/** The text of a doc comment, and its tags. */
export interface Comment {
  description?: string;
  tags: { name: string; text: string }[];
}

function commentBefore({ ts }: Project, node: TypeScript.Node): TypeScript.JSDoc | undefined {
  const { text } = node.getSourceFile();
  const range = ts
    .getTrailingCommentRanges(text, node.pos)
    ?.findLast(({ pos }) => text.startsWith('/**', pos));
  // One that ends its line is about what stands before it.
  if (range === undefined || text.slice(range.end, node.getStart()).includes('\n')) {
    return undefined;
  }
  const alone = `${text.slice(range.pos, range.end)}\nfunction described() {}`;
  const { statements } = ts.createSourceFile('comment.ts', alone, ts.ScriptTarget.Latest, true);
  return ts.getJSDocCommentsAndTags(statements[0]).find(ts.isJSDoc);
}

/** TypeScript gives a declaration no doc comment that shares its line with the code before it. */
export function sameLineComment(
  project: Project,
  symbol: TypeScript.Symbol | undefined,
): Comment | undefined {
  const { ts } = project;
  const node = symbol?.declarations?.[0];
  // At the start of a file, TypeScript reads the comment itself.
  if (node === undefined || node.pos === 0) {
    return undefined;
  }
  if (ts.isParameter(node)) {
    const tag = commentBefore(project, node.parent)?.tags?.find(
      (each) => ts.isJSDocParameterTag(each) && each.name.getText() === symbol!.name,
    );
    return tag && { description: ts.getTextOfJSDocComment(tag.comment), tags: [] };
  }
  const comment = commentBefore(project, node);
  return (
    comment && {
      description: ts.getTextOfJSDocComment(comment.comment),
      tags: (comment.tags ?? []).map(({ tagName, comment }) => ({
        name: tagName.text,
        text: ts.getTextOfJSDocComment(comment) ?? '',
      })),
    }
  );
}
