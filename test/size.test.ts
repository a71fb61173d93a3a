import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { budgets } from '../bench/size/budgets.mjs';
import { brotliSize, minifiedBundle } from '../bench/size/measure.mjs';
import { root } from '../scripts/root.mjs';

const read = (path) => readFileSync(join(root, path), 'utf8');

it.each(Object.entries(budgets))('keeps to its budget: %s', async (_name, { source, limit }) => {
  expect(brotliSize(await minifiedBundle(source))).toBeLessThanOrEqual(limit);
});

it('has a budget for each entry that a browser can import', () => {
  const entries = Object.keys(JSON.parse(read('package.json')).exports)
    .filter((entry) => !/\.js(on)?$|^\.\/(server|data|vite|types\/\w+)$/.test(entry))
    .map((entry) => `sconce${entry.slice(1)}`);
  expect(Object.keys(budgets)).to.include.members(entries);
});

describe("the counter's bundle", async () => {
  const counter = await minifiedBundle(budgets['A counter element'].source);
  const whole = await minifiedBundle(budgets.sconce.source);

  it('holds the counter and lit-html', () => {
    expect(counter).toMatch(/\$lit\$[^]*x-counter/);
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
    ['selector', 'specimen'],
    ['collections', 'onPatch'],
    ['enhance', 'enhance()'],
    ['provide', 'createContext()'],
    ['resource', 'AbortController'],
    ['suspense', 'suspense()'],
  ])('holds no %s', (_feature, text) => {
    expect(whole).toContain(text);
    expect(counter).not.toContain(text);
  });

  it('holds no warning', () => {
    const codes = [...read('docs/warnings.md').matchAll(/^\| `([a-z-]+)`/gm)].map(
      ([, code]) => code,
    );
    expect(codes).toContain('bad-attribute');
    expect([...codes, 'console.warn'].filter((text) => counter.includes(text))).toEqual([]);
  });
});
