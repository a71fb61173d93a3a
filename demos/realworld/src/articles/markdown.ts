import MarkdownIt from 'markdown-it';

// With `html: false`, a tag that an author types is shown as text.
const markdown = MarkdownIt({ html: false, linkify: true });

markdown.validateLink = (url) => !/^[^/?#]*:/.test(url) || /^(https?|mailto):/i.test(url);

markdown.core.ruler.push('fit-into-page', ({ tokens }) => {
  for (const token of tokens) {
    // The article's title is the page's only top heading.
    token.tag = token.tag === 'h1' ? 'h2' : token.tag;
    for (const child of token.children ?? []) {
      if (child.type === 'link_open') {
        child.attrSet('rel', 'nofollow ugc');
      }
    }
  }
});

/** HTML that is safe to put into a page, whoever wrote `source`. */
export const renderMarkdown = (source: string): string => markdown.render(source);
