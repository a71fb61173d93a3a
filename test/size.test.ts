import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { budgets, counter } from '../bench/size/budgets.mjs';
import { brotliSize, bundlers } from '../bench/size/measure.mjs';
import { root } from '../scripts/root.mjs';

const read = (path) => readFileSync(join(root, path), 'utf8');

it.each(Object.entries(budgets))('keeps to its budget: %s', async (_name, { source, limit }) => {
  expect(brotliSize(await bundlers.Rollup(source))).toBeLessThanOrEqual(limit);
});

it('has a budget for each entry that a page loads', () => {
  const entries = Object.keys(JSON.parse(read('package.json')).exports)
    .filter(
      (entry) => !/\.(js|json|css)$|^\.\/(server|render|data|vite|testing|types)(\/|$)/.test(entry),
    )
    // These only gather a wrapper for each element, of which a bundle keeps those that it uses.
    .filter((entry) => !/^\.\/elements\/(react|angular)$/.test(entry))
    .map((entry) => `sconce${entry.slice(1)}`);
  expect(Object.keys(budgets)).to.include.members(entries);
});

describe.each(Object.keys(bundlers))("the counter's bundle by %s", async (bundler) => {
  const code = await bundlers[bundler](counter.source);
  const whole = await bundlers[bundler](budgets.sconce.source);

  it('keeps to its budget', () => {
    expect(brotliSize(code)).toBeLessThanOrEqual(counter.limits[bundler]);
  });

  it('holds the counter and lit-html', () => {
    expect(code).toMatch(/\$lit\$[^]*x-counter/);
  });

  // Each feature is known by a text that survives minifying.
  it.each([
    ['each', 'moveBefore'],
    ['when', 'when() takes'],
    ['mount', 'mount() needs'],
    ['modifiers', 'expected a modifier'],
    ['classes', 'classList'],
    ['bind', 'compositionend'],
    ['use', 'ResizeObserver'],
    ['relay', 'stopPropagation'],
    // It has no string of its own, but no other class has a method of this name.
    ['selector', '}matches('],
    ['collections', 'onPatch'],
    ['enhance', 'enhance()'],
    ['provide', 'createContext()'],
    ['resource', 'AbortController'],
    ['suspense', 'suspense()'],
    ['hasSlot', 'hasSlot()'],
    ['fromStore', 'fromStore()'],
    ['transition', 'prefers-reduced-motion'],
  ])('holds no %s', (_feature, text) => {
    expect(whole).toContain(text);
    expect(code).not.toContain(text);
  });

  it('holds no warning', () => {
    const codes = [...read('docs/warnings.md').matchAll(/^### `([a-z-]+)`$/gm)].map(
      ([, code]) => code,
    );
    expect(codes).toContain('bad-attribute');
    expect(
      [...codes, 'console.warn', 'Explanation:'].filter((text) => code.includes(text)),
    ).toEqual([]);
  });
});
