import { highlightCode } from '@lezer/highlight';
import otherLanguages from 'highlight.js';
import { codeFigure } from '../src/code/code-figure.ts';
import { highlighter, languages } from '../src/code/languages.ts';
import { escapeHtml } from './escape-html.mjs';

const FILE_NAME = /^\/\/ ([\w./-]+\.\w+)\n/;

function highlight(code, language) {
  const parser = languages[language]?.parser;
  if (parser === undefined) {
    const isKnown = language && otherLanguages.getLanguage(language);
    return isKnown ? otherLanguages.highlight(code, { language }).value : escapeHtml(code);
  }
  let html = '';
  const write = (text, classes) => {
    html += classes ? `<span class="${classes}">${escapeHtml(text)}</span>` : escapeHtml(text);
  };
  highlightCode(code, parser.parse(code), highlighter, write, () => write('\n'));
  return html;
}

/** A highlighted block with its copy button. A first line that names the file becomes the caption. */
export function renderCode(code, language) {
  const [firstLine, name] = FILE_NAME.exec(code) ?? [''];
  // The line stays in the text, so that a copy says which file it is.
  const hidden = name ? `<span hidden>${firstLine}</span>` : '';
  return codeFigure(name, hidden + highlight(code.slice(firstLine.length), language));
}
