// The manual as plain Markdown, in the format of https://llmstxt.org.
import { pathOf, urlOf } from './routes.mjs';

/** Code comes first, so that nothing inside it is taken for a comment or a link. */
const CODE_COMMENT_OR_LINK = /^```[^]*?^```$|(`+)[^`][^]*?\1|(^<!--[^]*?-->\n*)|]\(([^)\s]+)\)/gm;
/** The format lets a reader that is short of room skip the section "Optional". */
const OPTIONAL = ['/performance', '/how-it-works', pathOf('CONTRIBUTING.md')];

/** A page without its test comments, and with links that work on the site. */
function servedMarkdown({ page, markdown }, base) {
  const served = markdown.replace(CODE_COMMENT_OR_LINK, (text, _ticks, comment, href) => {
    if (href !== undefined) return `](${urlOf(page, href, base, '.md')})`;
    return comment === undefined ? text : '';
  });
  return `${served.trimEnd()}\n`;
}

/** The text of llms.txt, llms-full.txt and each page's Markdown, by path. */
export function llmsFiles(pages, { base, contents }) {
  const byPath = new Map(pages.map((page) => [page.path, page]));
  const parts = contents.flatMap((group) => group.parts);
  const pathsOf = ({ links }) =>
    links.map(({ path }) => path).filter((path) => !OPTIONAL.includes(path));
  const lists = [...parts.map((part) => [part.title, pathsOf(part)]), ['Optional', OPTIONAL]];
  const item = (path) => {
    const { title, description } = byPath.get(path);
    // Outside code, Markdown would take a tag's name for HTML.
    const quoteTags = (text) => text.replace(/<[\w-]+>/g, '`$&`');
    return `- [${quoteTags(title)}](${base}${path.slice(1)}.md): ${quoteTags(description)}`;
  };
  const [elements, apps] = contents.map(
    (group) => `from "${group.parts[0].title}" to "${group.parts.at(-1).title}"`,
  );
  const index = [
    '# Sconce',
    `> ${byPath.get(pathOf('README.md')).description}`,
    `The sections ${elements} need no server. The sections ${apps} are for full-stack apps. The whole manual is also in one file, [llms-full.txt](${base}llms-full.txt).`,
    ...lists.map(([title, paths]) => `## ${title}\n\n${paths.map(item).join('\n')}`),
  ];
  const markdown = lists
    .flatMap(([, paths]) => paths)
    .map((path) => [`${path}.md`, servedMarkdown(byPath.get(path), base)]);
  return [
    ...markdown,
    ['/llms.txt', `${index.join('\n\n')}\n`],
    ['/llms-full.txt', markdown.map(([, text]) => text).join('\n')],
  ];
}
