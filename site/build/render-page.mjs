import { posix } from 'node:path';
import Slugger from 'github-slugger';
import highlighter from 'highlight.js';
import { Marked } from 'marked';

const LANGUAGES = { astro: 'xml', vue: 'xml', svelte: 'xml', text: 'plaintext', sh: 'bash' };

const escapeHtml = (text) => text.replace(/[&<>"]/g, (letter) => `&#${letter.charCodeAt(0)};`);

/** The route of a Markdown file. */
export function pathOf(file) {
  return file === 'README.md' ? '/' : `/${file.replace(/^docs\/|\.md$/g, '').toLowerCase()}`;
}

/**
 * A page's HTML, its sections for the search, and the other files that it links to.
 * `frames` has, for each of its tested samples in order, the address of its live page, if it has one.
 */
export function renderPage(file, markdown, base, frames) {
  const slugger = new Slugger();
  const sections = [];
  const files = [];
  const framesLeft = [...frames];
  const note = (text) => (sections.at(-1).text += ` ${text}`);

  function addressOf(href) {
    if (/^(https?:|#)/.test(href)) return href;
    const [path, fragment] = posix.join(posix.dirname(file), href).split('#');
    if (!path.endsWith('.md')) files.push(path);
    const own = path.endsWith('.md')
      ? pathOf(path).slice(1)
      : `files/${path}${posix.extname(path) ? '' : '.txt'}`;
    return base + own + (fragment ? `#${fragment}` : '');
  }

  const renderer = {
    heading({ text, tokens, depth }) {
      const title = text.replaceAll('`', '');
      const id = slugger.slug(title);
      sections.push({ title, id: depth > 1 ? id : undefined, text: '' });
      return `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>`;
    },
    code({ text, lang }) {
      const { value } = highlighter.highlight(text, { language: LANGUAGES[lang] ?? lang });
      return `<pre tabindex="0"><code>${value}</code></pre>`;
    },
    table({ header, rows }) {
      // Markdown has no way to leave a header out.
      const cell = ({ tokens }, name) =>
        tokens.length > 0 ? `<${name}>${this.parser.parseInline(tokens)}</${name}>` : '<td></td>';
      const row = (cells, name) => `<tr>${cells.map((each) => cell(each, name)).join('')}</tr>`;
      const head = header.some(({ text }) => text) ? `<thead>${row(header, 'th')}</thead>` : '';
      return `<div class="table" tabindex="0"><table>${head}<tbody>${rows.map((cells) => row(cells, 'td')).join('')}</tbody></table></div>`;
    },
    link({ href, tokens }) {
      return `<a href="${escapeHtml(addressOf(href))}">${this.parser.parseInline(tokens)}</a>`;
    },
    image: ({ href, text }) =>
      `<img src="${escapeHtml(addressOf(href))}" alt="${escapeHtml(text)}">`,
    html({ text }) {
      if (!text.startsWith('<!--')) throw new Error(`${file} has HTML outside code: ${text}`);
      const frame = text.startsWith('<!-- test') && framesLeft.shift();
      return frame
        ? `<live-sample><a href="${base}${frame}" target="_blank">Run this sample</a></live-sample>`
        : '';
    },
    text: ({ text, tokens }) => (tokens ? false : (note(text), false)),
    codespan: ({ text }) => (note(text), false),
  };
  const html = new Marked({ renderer }).parse(markdown);
  return { html, sections, files };
}
