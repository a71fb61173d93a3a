import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import Slugger from 'github-slugger';
import { marked } from 'marked';
import { root } from '../root.mjs';

const fileNameOf = ({ text }) => text.match(/^\/\/ ([\w./-]+\.ts)\n/)?.[1];

/** `own`, after the files of earlier samples that it imports, directly or through each other. */
function withImports(own, files) {
  const needed = new Set(own);
  for (const block of needed) {
    for (const [, path] of block.text.matchAll(/['"](\.\.?\/[\w./-]+)\.[jt]s['"]/g)) {
      const name = posix.join(posix.dirname(fileNameOf(block) ?? ''), `${path}.ts`);
      if (files.has(name)) needed.add(files.get(name));
    }
  }
  return [...[...files.values()].filter((file) => needed.has(file) && !own.includes(file)), ...own];
}

/** A page's sections by anchor, each with the tested samples in it. `''` is the whole page. */
function readSections(page) {
  const sections = new Map();
  const slugger = new Slugger();
  const files = new Map();
  let open = [];
  const blocks = [];
  let pageTitle;
  for (const token of marked.lexer(readFileSync(join(root, page), 'utf8'))) {
    if (token.type === 'heading') {
      pageTitle ??= token.text;
      const title = token.depth === 1 ? pageTitle : `${pageTitle}: ${token.text}`;
      const section = { page, title, depth: token.depth, samples: [] };
      open = [...open.filter(({ depth }) => depth < token.depth), section];
      sections.set(slugger.slug(token.text.replaceAll('`', '')), section);
      if (token.depth === 1) sections.set('', section);
    } else if (token.type === 'code' && !['sh', 'text'].includes(token.lang)) {
      blocks.push(token);
      if (fileNameOf(token)) files.set(fileNameOf(token), token);
    } else if (token.type === 'html' && /^<!-- (test|from:|read by:)/.test(token.text)) {
      const isExcerpt = !token.text.startsWith('<!-- test');
      const own = blocks.splice(isExcerpt ? -1 : 0);
      const sample = { page, own, blocks: isExcerpt ? own : withImports(own, files) };
      for (const { samples } of open) samples.push(sample);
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
