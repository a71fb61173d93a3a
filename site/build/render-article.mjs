import { escapeHtml } from './escape-html.mjs';

const LEAST_SECTIONS = 3;
/** With more headings than this, only the main ones are listed. */
const MOST_SECTIONS = 90;

function sectionLinks(sections) {
  const upTo = (deepest) => sections.filter(({ depth }) => depth > 1 && depth <= deepest);
  // The same subheading under many sections, such as "Example", helps nobody to find a place.
  const isUnique = ({ title }) => sections.filter((other) => other.title === title).length === 1;
  const detailed = upTo(3).filter((section) => section.depth === 2 || isUnique(section));
  const listed =
    detailed.length > MOST_SECTIONS && upTo(2).length >= LEAST_SECTIONS ? upTo(2) : detailed;
  const items = listed.map(
    ({ id, title, depth }) =>
      `<li class="depth-${depth}"><a href="#${id}">${escapeHtml(title)}</a></li>`,
  );
  return items.length < LEAST_SECTIONS ? undefined : `<ul>${items.join('')}</ul>`;
}

/** A page's content with what surrounds it: its part, its list of sections and its neighbours. */
export function renderArticle({ path, sections }, content, { base, contents }) {
  const order = contents.flatMap(({ parts }) =>
    parts.flatMap(({ title, links }) => links.map((link) => ({ ...link, part: title }))),
  );
  const index = order.findIndex((link) => link.path === path);
  if (index < 0)
    throw new Error(`${path} is neither in the README's table nor in the API reference.`);
  const neighbour = (link, relation, label) =>
    link
      ? `<a rel="${relation}" href="${base}${link.path.slice(1)}"><small>${label}</small> ${escapeHtml(link.text)}</a>`
      : '';
  const links = sectionLinks(sections);
  return [
    '<div class="page"><article>',
    links ? `<details class="sections"><summary>On this page</summary>${links}</details>` : '',
    `<p class="part">${escapeHtml(order[index].part)}</p>`,
    content,
    '<nav class="neighbours" aria-label="Previous and next page">',
    neighbour(order[index - 1], 'prev', 'Previous'),
    neighbour(order[index + 1], 'next', 'Next'),
    `</nav><p class="source"><a href="${base}${path.slice(1)}.md" rel="external">This page as Markdown</a></p>`,
    '</article>',
    links
      ? `<nav class="sections" aria-label="On this page"><p>On this page</p>${links}</nav>`
      : '',
    '</div>',
  ].join('');
}
