import { posix } from 'node:path';
import { slug } from 'github-slugger';
import { guideSection } from './guides.mjs';
import { blocks, code, fence } from './markdown.mjs';
import { isTagFunction, isUnexported, isValue } from './read-api.mjs';

/** One page of the reference while it is written: its links, and what it finds undocumented. */
export class Page {
  /** What the doc comments or the guides lack, as lines for a person to read. */
  gaps = [];
  /** The unexported types that the page has linked to, and so must explain. */
  helpers = new Set();
  /** For each sample that the page has copied, the first export that shows it. */
  shownExamples = new Map();

  /** `pages` has every page of the reference, and `exports` has `{ entry, reflection }` objects. */
  constructor(path, exports, pages) {
    this.path = path;
    this.exports = exports;
    this.pages = pages;
  }

  /** Returns `text`, and notes a gap if there is none. */
  needs(text, reflection, what) {
    if (!text) {
      let located = reflection;
      while (located && !located.sources) located = located.parent;
      const [source] = located?.sources ?? [];
      this.gaps.push(`${source ? `${source.fileName}:${source.line}` : this.path}: ${what}`);
    }
    return text;
  }

  /** A type that shares its name with a value leaves the plain anchor to the value. */
  headingOf(reflection) {
    const isTwin = (other) => other !== reflection && slug(other.name) === slug(reflection.name);
    const twins = this.exports.map((one) => one.reflection).filter(isTwin);
    if (isValue(reflection) || twins.length === 0) return code(reflection.name);
    return `${code(reflection.name)} (${isUnexported(reflection) ? 'helper type' : 'type'})`;
  }

  /** The URL of a file of the repository, from this page. */
  urlOf(target) {
    const [path, anchor] = target.split('#');
    const relative = path === this.path ? '' : posix.relative(posix.dirname(this.path), path);
    return anchor ? `${relative}#${anchor}` : relative;
  }

  linkTo(reflection, text = code(reflection.name)) {
    if (isUnexported(reflection)) this.helpers.add(reflection);
    const has = (page) => page.exports.some((one) => one.reflection === reflection);
    const home = [this, ...this.pages].find(has) ?? this;
    return `[${text}](${this.urlOf(`${home.path}#${slug(home.headingOf(reflection))}`)})`;
  }

  /** Links the guides that a comment names, and the exports whose names cannot be plain words. */
  prose(text, self) {
    const all = [this, ...this.pages].flatMap((page) => page.exports.map((one) => one.reflection));
    const LINKABLE =
      /```[^]*?```|(\[[^\]]*]\()(docs\/[^)]+)\)|\[[^\]]*]\([^)]*\)|`?(docs\/[\w/-]+\.md(?:#[\w-]+)?)`?|`([^`]+)`/g;
    return text.replace(LINKABLE, (whole, opening, linked, guide, span) => {
      if (linked) return `${opening}${this.urlOf(linked)})`;
      if (guide) return this.guideLink(guide) ?? whole;
      const name = span
        ?.match(/^(\w+)\(\)$|^(\w*[A-Z]\w*)$/)
        ?.slice(1)
        .join('');
      const target =
        name !== self?.name && all.find((one) => one.name === name && !isTagFunction(one));
      const isMethod = target && span.endsWith('()') && !/[A-Z]/.test(name) && self?.children;
      return target && !isMethod ? this.linkTo(target, whole) : whole;
    });
  }

  guideLink(target) {
    const section = guideSection(target);
    return section && `[${section.title}](${this.urlOf(target)})`;
  }

  /** The line that sends a reader on to the guides. */
  guideLine(targets, reflection) {
    const links = targets.map((target) =>
      this.needs(this.guideLink(target), reflection, `${target} is not a section of the manual`),
    );
    return links.some(Boolean) && `Guide: ${links.filter(Boolean).join(', ')}.`;
  }

  /** A copy of a guide's tested sample. */
  example({ page, blocks: copied }) {
    return blocks(copied.map(({ lang, text }) => [fence(lang, text), `<!-- from: ${page} -->`]));
  }
}
