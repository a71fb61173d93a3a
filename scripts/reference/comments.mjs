/** Unwraps the lines of a comment, but not those that begin a paragraph or a list's item. */
const unwrap = (text) => text.replace(/(?<!\n)\n(?!\n| *(?:-|\d+\.) ) */g, ' ');

function markdownOf(parts = []) {
  const texts = parts.map(({ kind, text }) => {
    if (kind === 'inline-tag') return `\`${text.trim()}\``;
    return kind === 'code' ? text : unwrap(text).replaceAll('<', '\\<');
  });
  return texts.join('').trim();
}

export const summaryOf = (reflection) => markdownOf(reflection.comment?.summary);

/** The text of each block tag of this name, such as `@throws`. */
export const tagsOf = (reflection, tag) =>
  reflection.comment?.getTags(tag).map(({ content }) => markdownOf(content)) ?? [];

/** The reflection that has the comment of `reflection`: a function has it on its first signature. */
export function commented(reflection) {
  const signatures = reflection.signatures ?? reflection.type?.declaration?.signatures ?? [];
  return (
    [reflection, reflection.getSignature, ...signatures].find((one) => one?.comment) ?? reflection
  );
}

export const descriptionOf = (reflection) => summaryOf(commented(reflection));

export function defaultOf(reflection) {
  const [tagged] = tagsOf(commented(reflection), '@defaultValue');
  // TypeDoc takes a default without backticks for code, even if it is a sentence.
  const text = tagged?.replace(/^```\w*\n([^]*)\n```$/, (_, plain) =>
    /^[\w,-]+ \w|\.$/.test(plain) ? unwrap(plain) : `\`${plain}\``,
  );
  const written = reflection.defaultValue;
  const isLiteral = /^(-?\d|'|true|false)/.test(written ?? '');
  return (text ?? (isLiteral ? `\`${written}\`` : undefined))?.replace(/\.$/, '');
}

/** The sections that `@see` names, such as `docs/signals.md#owners`. */
export function guidesOf(reflection) {
  const texts = [reflection, ...(reflection.signatures ?? [])].flatMap((one) =>
    tagsOf(one, '@see'),
  );
  return [...new Set(texts.join(' ').match(/docs\/[\w/-]+\.md(#[\w-]+)?/g))];
}
