import { expect } from 'chai';
import { define, mount } from 'sconce';

const cleanups = [];
let tagCount = 0;

afterEach(cleanUp);

export function cleanUp() {
  cleanups
    .splice(0)
    .reverse()
    .forEach((cleanup) => cleanup());
}

/** Lets a second run of the tests put content in the page its own way. See hydrated-run.ts. */
export const detour = {};

/** Runs `cleanup` after the current test. */
export function afterTest(cleanup) {
  cleanups.push(cleanup);
}

/** An empty element in the page, removed after the test. */
export function container() {
  const element = document.body.appendChild(document.createElement('div'));
  afterTest(() => element.remove());
  return element;
}

/** Mounts `content` in the page until the test ends, and returns its container. */
export function show(content) {
  const served = detour.show?.(content);
  if (served) return served;
  const element = container();
  afterTest(mount(content, element));
  return element;
}

export function uniqueTag() {
  return `test-element-${++tagCount}`;
}

/** Defines `type` under a new tag, and returns the tag. */
export function defineUnique(type) {
  const tag = uniqueTag();
  define(tag, type);
  return tag;
}

/** The markup inside `node`, without marker comments. */
export function markup(node) {
  return node.innerHTML.replace(/<!--.*?-->/g, '');
}

/** Collects Sconce's warnings until the test ends. They exist only in the development build. */
export function captureWarnings() {
  const warnings = [];
  const original = console.warn;
  console.warn = (message) => /\[[a-z-]+\]$/.test(message) && warnings.push(message);
  afterTest(() => (console.warn = original));
  return warnings;
}

/** Collects what goes to `reportError` until the test ends. */
export function captureErrors() {
  const errors = [];
  const original = window.reportError;
  window.reportError = (error) => errors.push(error);
  afterTest(() => (window.reportError = original));
  return errors;
}

/** Checks that there is one warning for each of `expected`, holding that text. Production has none. */
export function expectWarnings(warnings, ...expected) {
  expect(warnings).to.have.length(__DEV__ ? expected.length : 0, warnings.join('\n'));
  warnings.forEach((warning, index) =>
    expected[index] instanceof RegExp
      ? expect(warning).to.match(expected[index])
      : expect(warning).to.contain(expected[index]),
  );
}
