import { VOID_ELEMENTS } from './html-facts.js';
import type { Tag } from './read-tags.js';
import type { Reporter } from './report.js';

export type Namespace = 'html' | 'svg' | 'math';

const words = (text: string): Set<string> => new Set(text.split(' '));

/** From the HTML standard's syntax: those whose end tag may be left out, and those that end a `<p>`. */
const OPTIONAL_END = words(
  'li dt dd p rt rp optgroup option colgroup caption thead tbody tfoot tr td th html head body',
);
const ENDS_PARAGRAPH = words(
  'address article aside blockquote details dialog div dl fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr main menu nav ol p pre search section table ul',
);
/** A `<p>` outside one of these is not ended by what is inside. */
const SCOPES = words('button template table td th caption object select foreignobject');
const NEVER_NESTED = words('a button form');
const HOLDS_HTML = words('foreignobject desc title annotation-xml mi mo mn ms mtext');

interface Open {
  readonly tag: Tag;
  /** That of its children. */
  readonly inner: Namespace;
  /** For a `<p>`: the first tag in it that the browser will put after it. */
  breaker?: Tag;
}

/** Checks that tags open and close in order, and calls `visit` with each start tag and its namespace. */
export function checkNesting(
  tags: Tag[],
  top: Namespace,
  report: Reporter,
  visit: (tag: Tag, namespace: Namespace) => void,
): void {
  const stack: Open[] = [];
  const inScope = (name: string): Open | undefined => {
    const found = stack.findLast(({ tag }) => tag.name === name || SCOPES.has(tag.name));
    return found?.tag.name === name ? found : undefined;
  };
  /** Those that were reported as misnested, whose own end tags may still come. */
  const cutOff: string[] = [];

  function open(tag: Tag): void {
    const { name } = tag;
    const outer = stack.at(-1)?.inner ?? top;
    const namespace = outer === 'html' && (name === 'svg' || name === 'math') ? name : outer;
    visit(tag, namespace);
    if (namespace === 'html') {
      const paragraph = ENDS_PARAGRAPH.has(name) ? inScope('p') : undefined;
      if (paragraph !== undefined) {
        paragraph.breaker ??= tag;
      }
      if (NEVER_NESTED.has(name) && inScope(name)) {
        report(tag, 'misnested-tag', `<${name}> cannot be inside another <${name}>.`);
      }
      if ((name === 'input' || name === 'select') && inScope('select')) {
        report(
          tag,
          'misnested-tag',
          `<${name}> cannot be inside <select>: a browser ends the select before it.`,
        );
      }
      if (tag.isSelfClosing && !VOID_ELEMENTS.includes(name)) {
        report(
          tag,
          'unclosed-tag',
          `In HTML, /> does not close <${name}>. Write <${name}></${name}>.`,
        );
      }
    }
    if (!tag.isSelfClosing && !(namespace === 'html' && VOID_ELEMENTS.includes(name))) {
      stack.push({ tag, inner: HOLDS_HTML.has(name) ? 'html' : namespace });
    }
  }

  function close(tag: Tag, at: number): void {
    const { name } = tag;
    const index = stack.findLastIndex((each) => each.tag.name === name);
    if (index < 0) {
      if (VOID_ELEMENTS.includes(name)) {
        const start = tags.slice(0, at).findLast((each) => each.name === name && !each.isEnd);
        report(
          start ?? tag,
          'void-children',
          `<${name}> is a void element: it has no children and no end tag.`,
        );
      } else if (cutOff.includes(name)) {
        cutOff.splice(cutOff.indexOf(name), 1);
      } else {
        report(tag, 'misnested-tag', `</${name}> closes nothing: no <${name}> is open here.`);
      }
      return;
    }
    const [{ breaker }, ...inside] = stack.splice(index);
    if (breaker !== undefined) {
      report(
        breaker,
        'misnested-tag',
        `<${breaker.name}> cannot be inside <p>: a browser ends the paragraph before it.`,
      );
    }
    for (const { tag: left } of inside.filter((each) => !OPTIONAL_END.has(each.tag.name))) {
      const next = tags.slice(at).find((each) => each.name === left.name);
      const isClosedLater = next?.isEnd && !stack.some((each) => each.tag.name === left.name);
      if (isClosedLater) {
        cutOff.push(left.name);
        report(
          tag,
          'misnested-tag',
          `</${name}> comes while <${left.name}> is still open. Close <${left.name}> first.`,
        );
      } else {
        report(left, 'unclosed-tag', `<${left.name}> is not closed before </${name}>.`);
      }
    }
  }

  tags.forEach((tag, at) => (tag.isEnd ? close(tag, at) : open(tag)));
  for (const { tag } of stack.filter((each) => !OPTIONAL_END.has(each.tag.name))) {
    report(tag, 'unclosed-tag', `<${tag.name}> is not closed in this template.`);
  }
}
