export const code = (text) => (text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``);

export const fence = (language, text) => `\`\`\`${language}\n${text.trimEnd()}\n\`\`\``;

/** Joins the blocks of a page, and leaves out those that are empty. */
export const blocks = (...parts) => parts.flat(Infinity).filter(Boolean).join('\n\n');

export const sentences = (...parts) => parts.filter(Boolean).join(' ');

export const oneLine = (text) => text.replace(/\s*\n\s*/g, ' ');

export const list = (items) =>
  items.map((item) => `- ${item.replace(/\n(?=.)/g, '\n  ')}`).join('\n');

export function table(headings, rows) {
  const row = (cells) =>
    `| ${cells.map((cell) => oneLine(cell).replaceAll('|', '\\|')).join(' | ')} |`;
  return [headings, headings.map(() => '-'), ...rows].map(row).join('\n');
}

/** A part of an export's section. Its label is not a heading, which would fill the page's contents. */
export const labelled = (label, content) => content && `**${label}**\n\n${content}`;

export const firstSentence = (text) => /^(?:`[^`]*`|[^])*?\.(?=\s|$)|.*/.exec(oneLine(text))[0];
