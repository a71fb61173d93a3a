import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/root.mjs';

const CARD =
  /(<svg viewBox="0 0 64 40"[^]*?<\/svg>)\s*<h2><a href="(.+?)">(.+?)<\/a><\/h2>\s*<p>([^]*?)<\/p>/g;

/** The HTML of a card for each demo of demos/index.html. Without `demosUrl`, no card is a link. */
export function demoCards(demosUrl) {
  const index = readFileSync(join(root, 'demos/index.html'), 'utf8');
  const cards = [...index.matchAll(CARD)].map(([, picture, folder, title, text]) => {
    const name = demosUrl ? `<a href="${demosUrl}${folder}" rel="external">${title}</a>` : title;
    return `<li>${picture}<h3>${name}</h3><p>${text}</p></li>`;
  });
  return `<ul class="cards demos">${cards.join('')}</ul>`;
}
