import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { marked } from 'marked';
import { headingAnchors } from '../manual/heading-anchors.mjs';
import { root } from '../root.mjs';
import { neededBlocks } from './needed-blocks.mjs';

/** A page's sections by anchor, each with the tested samples in it. `''` is the whole page. */
function readSections(page) {
  const sections = new Map();
  const anchorOf = headingAnchors();
  const pageBlocks = [];
  const testBlocks = [];
  const sectionBlocks = [];
  let open = [];

  function addSample(own, blocks = neededBlocks(own, { pageBlocks, testBlocks })) {
    if (own.length === 0) return;
    for (const { samples } of open) samples.push({ page, own, blocks });
  }

  for (const token of marked.lexer(readFileSync(join(root, page), 'utf8'))) {
    if (token.type === 'heading') {
      // One test may run the blocks of several sections. Each section's part is then a sample.
      addSample(sectionBlocks.splice(0));
      const title = token.depth === 1 ? token.text : `${sections.get('').title}: ${token.text}`;
      const section = { title, depth: token.depth, samples: [] };
      open = [...open.filter(({ depth }) => depth < token.depth), section];
      sections.set(anchorOf(token), section);
      if (token.depth === 1) sections.set('', section);
    } else if (token.type === 'code' && !['sh', 'text'].includes(token.lang)) {
      for (const list of [pageBlocks, testBlocks, sectionBlocks]) list.push(token);
    } else if (token.type === 'html' && /^<!-- (from|read by):/.test(token.text)) {
      testBlocks.pop();
      const excerpt = sectionBlocks.splice(-1);
      addSample(excerpt, excerpt);
    } else if (token.type === 'html' && token.text.startsWith('<!-- test')) {
      addSample(sectionBlocks.splice(0));
      testBlocks.length = 0;
    }
  }
  return sections;
}

const pages = new Map();

/** The section that an `@see` such as `docs/signals.md#owners` names, if there is one. */
export function guideSection(target) {
  const [page, anchor = ''] = target.split('#');
  if (!existsSync(join(root, page))) return undefined;
  if (!pages.has(page)) pages.set(page, readSections(page));
  return pages.get(page).get(anchor);
}

/** The first sample of these sections whose own code matches `pattern`. */
export function findSample(targets, pattern = /./) {
  return targets
    .flatMap((target) => guideSection(target)?.samples ?? [])
    .find(({ own }) => own.some(({ text }) => pattern.test(text)));
}
