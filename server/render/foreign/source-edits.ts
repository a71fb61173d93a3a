import { attribute } from '../output/escape.js';
import type { PageUse } from './find-uses.js';
import type { Additions } from './foreign-render.js';

/** Puts `text` in the place of a range of the source, which is mostly empty. */
export type Edit = [start: number, end: number, text: string];

/** An attribute in a start tag. parse5's own range leaves out a value that is not followed by a space. */
const ATTRIBUTE =
  /[^][^\t\n\f\r />=]*(?:[\t\n\f\r ]*=[\t\n\f\r ]*(?:"[^"]*"|'[^']*'|[^\t\n\f\r >]*))?/y;

/** The edits that give one element its additions. An attribute that stays the same keeps its bytes. */
export function editsOf(markup: string, use: PageUse, additions: Additions): Edit[] {
  const { startTag, endTag, attrs = {} } = use.node.sourceCodeLocation!;
  const edits: Edit[] = [];
  // A quoted value needs no space after it, but a bare name does.
  const inTag = (start: number, end: number, text: string): Edit => [
    start,
    end,
    /[\s/>]/.test(markup[end]) ? text : `${text} `,
  ];
  let last = startTag!.startOffset + `<${use.name}`.length;
  for (const [name, text] of use.attributes) {
    const start = (ATTRIBUTE.lastIndex = attrs[name].startOffset);
    const [source] = ATTRIBUTE.exec(markup)!;
    const wanted = additions.attributes.get(name);
    if (wanted !== text) {
      edits.push(inTag(start, start + source.length, attribute(name, wanted).trimStart()));
    }
    // Whatever followed `name=` would become its value.
    if (!/=\s*$/.test(source)) {
      last = Math.max(last, start + source.length);
    }
  }
  const added = [...additions.attributes]
    .filter(([name]) => !use.attributes.has(name))
    .map(([name, text]) => attribute(name, text));
  edits.push(inTag(last, last, added.join('')));
  edits.push([startTag!.endOffset, startTag!.endOffset, additions.before]);
  if (additions.after !== '') {
    edits.push([endTag!.startOffset, endTag!.startOffset, additions.after]);
  }
  return edits;
}

export function applyEdits(markup: string, edits: Edit[]): string {
  let result = '';
  let position = 0;
  // The tree's order is not the source's where a parser has moved an element.
  for (const [start, end, text] of edits.sort(([one], [other]) => one - other)) {
    result += markup.slice(position, start) + text;
    position = end;
  }
  return result + markup.slice(position);
}
