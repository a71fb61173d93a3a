import { descriptionOf, guidesOf } from './comments.mjs';
import { exportSection } from './export-section.mjs';
import { findSample } from './guides.mjs';
import { blocks, code, fence, firstSentence, labelled, table } from './markdown.mjs';
import { isTagFunction, isValue } from './read-api.mjs';
import { helperSections } from './type-section.mjs';

/** The functions for HTML elements differ only in their attributes, so they share one section. */
function tagFunctionsSection(page, tags) {
  const names = (kind) =>
    tags
      .filter(({ type }) => type.name === kind)
      .map(({ name }) => code(name))
      .join(', ');
  const link = (name) =>
    page.linkTo(page.exports.find((one) => one.reflection.name === name).reflection);
  const sample = findSample(['docs/tags.md'], /from 'sconce\/tags'/);
  return blocks(
    '## Element functions',
    'Each HTML element has a function of its own name, which describes that element. Use the result wherever you can use a template.',
    fence('ts', "import { button, div, input } from 'sconce/tags';"),
    fence('ts', 'function div(...parts: TagPart[]): TagResult;'),
    labelled(
      'Parameters',
      "- **`...parts`**: Objects of attributes, modifiers and children, in any order. TypeScript checks the attributes against the element's own.",
    ),
    '**Returns:** A template for the element.',
    `Types: ${['Tag', 'TagPart', 'TagResult'].map(link).join(', ')}.`,
    `These functions take children: ${names('NormalTag')}.`,
    `These functions are for void elements, and take no children: ${names('VoidTag')}.`,
    labelled(
      'Example',
      page.needs(sample && page.example(sample), undefined, 'docs/tags.md has no sample'),
    ),
    page.guideLine(['docs/tags.md']),
  );
}

/** TypeDoc leaves out what comes from another package, and this is the only such export. */
function templateResultSection(page) {
  const html = page.exports.find(({ reflection }) => reflection.name === 'html').reflection;
  return blocks(
    '## `TemplateResult`',
    "The type of a template, which `html`, `svg` and `mathml` return. It is lit-html's own type. Use it as the return type of a function that makes a template.",
    fence('ts', "import type { TemplateResult } from 'sconce';"),
    labelled('Example', `See the example of ${page.linkTo(html)}.`),
    page.guideLine(guidesOf(html)),
  );
}

/** The page of an entry: a table of contents, then its values, then its types. */
export async function codePage(page, { entries, purpose }) {
  const tags = page.exports.map((one) => one.reflection).filter(isTagFunction);
  const listed = page.exports.filter((one) => !isTagFunction(one.reflection));
  const values = listed.filter((one) => isValue(one.reflection));
  const types = listed.filter((one) => !isValue(one.reflection));
  const rows = values.map(({ reflection }) => [
    page.linkTo(reflection),
    firstSentence(descriptionOf(reflection)),
  ]);
  if (tags.length > 0) {
    rows.unshift([
      '[`a`, `div`, `input` …](#element-functions)',
      'A function for each HTML element.',
    ]);
  }
  const isMain = entries[0] === 'sconce';
  const typeLinks = types.map(({ reflection }) => page.linkTo(reflection));
  if (isMain) typeLinks.push('[`TemplateResult`](#templateresult)');
  const sections = [];
  for (const one of [...values, ...types]) sections.push(await exportSection(page, one));
  return blocks(
    `# ${entries[0]}`,
    purpose,
    table(['Export', 'What it is for'], rows),
    typeLinks.length > 0 && `Types: ${typeLinks.join(', ')}.`,
    tags.length > 0 && tagFunctionsSection(page, tags),
    sections,
    isMain && templateResultSection(page),
    await helperSections(page),
  );
}
