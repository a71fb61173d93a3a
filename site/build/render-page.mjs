import { Marked } from 'marked';
import { escapeHtml } from './escape-html.mjs';
import { renderCode } from './render-code.mjs';
import { urlOf } from './routes.mjs';

/** The element that runs a sample. `flags` are its boolean attributes. */
export function liveSample({ id, isRoomy }, ...flags) {
  return `<live-sample ${[`sample="${id}"`, ...flags, ...(isRoomy ? ['roomy'] : [])].join(' ')}></live-sample>`;
}

/** A sentence needs some width, and a short name must not break at its hyphen. */
function cellClass(text) {
  const { length } = text.replace(/]\(.*?\)/g, '');
  return length > 60 ? ' class="prose"' : length <= 32 ? ' class="short"' : '';
}

function rendererFor({ page, sections }, base) {
  const headings = sections.values();
  return {
    heading({ tokens, depth }) {
      const { id, title } = headings.next().value;
      const heading = `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>`;
      // Beside the heading, so that the link is no part of the heading's name.
      const anchor = `<a href="#${id}" aria-label="Link to the section ${escapeHtml(title)}">#</a>`;
      return depth === 1 ? heading : `<div class="heading">${heading}${anchor}</div>`;
    },
    code: ({ text, lang }) => renderCode(text, lang),
    table({ header, rows }) {
      const cell = ({ text, tokens }, name) =>
        `<${name}${cellClass(text)}>${this.parser.parseInline(tokens)}</${name}>`;
      const row = (cells, name) => `<tr>${cells.map((each) => cell(each, name)).join('')}</tr>`;
      const body = rows.map((cells) => row(cells, 'td')).join('');
      return `<div class="table" tabindex="0"><table><thead>${row(header, 'th')}</thead><tbody>${body}</tbody></table></div>`;
    },
    link({ href, tokens }) {
      return `<a href="${escapeHtml(urlOf(page, href, base))}">${this.parser.parseInline(tokens)}</a>`;
    },
    image: ({ href, text }) =>
      `<img src="${escapeHtml(urlOf(page, href, base))}" alt="${escapeHtml(text)}">`,
    html({ text }) {
      if (!text.startsWith('<!--')) throw new Error(`${page} has HTML outside code: ${text}`);
      return '';
    },
  };
}

/**
 * The HTML of a page's own content. `preview` is a sample to run under the opening paragraph.
 * `copied` has the samples of the guides, of which a generated page prints some.
 */
export function renderPage(page, { base, preview, copied }) {
  const marked = new Marked({ renderer: rendererFor(page, base) });
  const tested = page.runnable.values();
  const opening = page.tokens.find(({ type }) => type === 'paragraph');
  let printed = [];

  function sampleEndingAt(token) {
    if (token.type === 'html' && token.text.startsWith('<!-- test')) return tested.next().value;
    if (token.type === 'heading') printed = [];
    if (token.type !== 'code') return undefined;
    printed.push(`${token.text}\n`);
    return copied.find(
      (sample) =>
        sample.printed.at(-1).code === printed.at(-1) &&
        sample.printed.every(({ code }) => printed.includes(code)),
    );
  }

  const parts = page.tokens.map((token) => {
    const html = marked.parser([token]);
    if (token === opening && preview !== undefined) return html + liveSample(preview, 'preview');
    const sample = sampleEndingAt(token);
    return sample === undefined ? html : html + liveSample(sample);
  });
  return parts.join('');
}
