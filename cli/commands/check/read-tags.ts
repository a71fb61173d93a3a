import type { Token } from 'parse5';
import type TypeScript from 'typescript';
import type { Ts } from '../../project/describe/project.js';
import { tokenize } from './parse5-internals.js';
import type { Reporter, Span } from './report.js';

export interface Attribute extends Span {
  /** As it is written, with any `.`, `?` or `@`. Its span is that of the name. */
  readonly name: string;
  /** Its value, if that has no hole. */
  readonly text: string | undefined;
  readonly holes: TypeScript.Expression[];
  /** Whether its value is one hole and nothing else. */
  readonly isWhole: boolean;
}

export interface Tag extends Span {
  /** In lower case. Its span is that of the name. */
  readonly name: string;
  readonly isEnd: boolean;
  readonly isSelfClosing: boolean;
  /** The span of the whole tag. */
  readonly outer: Span;
  readonly attributes: Attribute[];
  /** The holes that stand on the element by themselves. */
  readonly modifiers: TypeScript.Expression[];
}

export interface Markup {
  readonly tags: Tag[];
  /** Every hole, in order. */
  readonly holes: TypeScript.Expression[];
  /** The holes that stand where a tag's name would be, or a part of it. */
  readonly tagNames: TypeScript.Expression[];
  /** The holes between tags. */
  readonly children: TypeScript.Expression[];
  readonly comments: Span[];
  /** The offset at which the template ends. */
  readonly end: number;
}

/** Stands for each character of a hole, so that all offsets are those of the source. */
const FILLER = '\ue000';

/** The tags of a template as they are written. */
export function readTags(
  ts: Ts,
  { template }: TypeScript.TaggedTemplateExpression,
  report: Reporter,
): Markup {
  const source = template.getSourceFile().text;
  const base = template.getStart() + 1;
  const holes = (ts.isTemplateExpression(template) ? template.templateSpans : []).map(
    ({ expression, literal }) => ({
      expression,
      start: expression.pos - 2,
      end: literal.getStart() + 1,
    }),
  );
  let text = '';
  for (const { start, end } of [...holes, { start: template.end - 1, end: template.end - 1 }]) {
    const literal = source.slice(base + text.length, start);
    text += literal.replace(/\\[nrt]/g, '  ') + FILLER.repeat(end - start);
  }
  const holesIn = ({ start, end }: Span): TypeScript.Expression[] =>
    holes
      .filter((hole) => hole.start >= start && hole.start < end)
      .map(({ expression }) => expression);
  const spanOf = ({ startOffset, endOffset }: Token.Location): Span => ({
    start: base + startOffset,
    end: base + endOffset,
  });

  function toAttribute(
    { name: lower, value }: Token.Attribute,
    location: Token.Location,
  ): Attribute {
    const { start, end } = spanOf(location);
    const own = holesIn({ start, end });
    const isWhole = own.length === 1 && value.replaceAll(FILLER, '') === '';
    const name = source.slice(start, start + lower.length);
    return {
      name,
      start,
      end: start + name.length,
      text: own.length > 0 ? undefined : value,
      holes: own,
      isWhole,
    };
  }

  const tags: Tag[] = [];
  const comments: Span[] = [];
  function addTag(token: Token.TagToken, isEnd: boolean): void {
    const outer = spanOf(token.location!);
    const start = outer.start + (isEnd ? 2 : 1);
    const attributes = token.attrs
      .filter(({ name }) => !name.includes(FILLER))
      .map((attribute) => toAttribute(attribute, token.location!.attrs![attribute.name]));
    // What follows a name and `=` belongs to an attribute, even to a repeated one.
    const modifiers = holes
      .filter(
        (hole) =>
          hole.start > start &&
          hole.start < outer.end &&
          /[^=\s]\s+$|["']$/.test(source.slice(start, hole.start)),
      )
      .map(({ expression }) => expression)
      .filter((hole) => !attributes.some((attribute) => attribute.holes.includes(hole)));
    const { tagName: name, selfClosing: isSelfClosing } = token;
    tags.push({
      name,
      start,
      end: start + name.length,
      isEnd,
      isSelfClosing,
      outer,
      attributes,
      modifiers,
    });
  }

  tokenize(text, {
    onTag: addTag,
    onComment: (location) => comments.push(spanOf(location)),
    onCutShort() {
      const start = base + text.indexOf('<', (tags.at(-1)?.outer.end ?? base) - base);
      report(
        { start, end: start + 1 },
        'unclosed-tag',
        'The template ends inside this tag. Is a > or a quote missing?',
      );
    },
  });
  const taken = new Set([...tags.map(({ outer }) => outer), ...comments].flatMap(holesIn));
  return {
    tags,
    holes: holes.map(({ expression }) => expression),
    tagNames: holes
      .filter(({ start }) =>
        /^<\/?[\w-]*$/.test(text.slice(text.lastIndexOf('<', start - base), start - base)),
      )
      .map(({ expression }) => expression),
    comments,
    end: template.end,
    children: holes.map(({ expression }) => expression).filter((hole) => !taken.has(hole)),
  };
}
