import fc from 'fast-check';
import { computed, effect, flush, selector, signal } from 'sconce';
import { expect, it } from 'vitest';
import { captureErrors } from '../../test/support/node.js';

const SIGNALS = 3;
const index = fc.nat(30);

/** Reads `test`, then one of two others, so that dependencies come and go. */
const formulas = fc.array(
  fc.record({ test: index, even: index, odd: index, modulus: fc.integer({ min: 2, max: 4 }) }),
  { minLength: 1, maxLength: 10, size: 'max' },
);
const steps = fc.array(
  fc.tuple(fc.constantFrom('write', 'write', 'read', 'watch', 'stop', 'flush'), index, fc.nat(3)),
  { maxLength: 60, size: 'max' },
);

function apply({ test, even, odd, modulus }, limit, get) {
  const first = get(test % limit);
  return (first + get((first % 2 ? odd : even) % limit)) % modulus;
}

function orCycle(read) {
  try {
    return read();
  } catch (error) {
    return /cycle/i.test(error.message) ? 'cycle' : error;
  }
}

/** Plays `script` on real signals and on a model that works everything out afresh each time. */
function play(graph, script, { cycles = false, selectors = false }) {
  const count = SIGNALS + graph.length;
  const limitOf = (node) => (cycles ? count : node);
  const values = Array(SIGNALS).fill(0);
  const model = (node, path = []) => {
    if (path.includes(node)) {
      throw new Error('cycle');
    }
    return node < SIGNALS
      ? values[node]
      : apply(graph[node - SIGNALS], limitOf(node), (next) => model(next, [...path, node]));
  };

  const faults = [];
  const nodes = values.map((value) => signal(value));
  const asks = [];
  const get = (node) => {
    if (!selectors || node % 2 === 0 || (selectors !== 'stacked' && node >= SIGNALS)) {
      return nodes[node].get();
    }
    asks[node] ??= selector(nodes[node]);
    return [0, 1, 2, 3].find((key) => asks[node](key));
  };
  let writes = 0;
  graph.forEach((formula, offset) => {
    const node = SIGNALS + offset;
    let lastRunAt = -1;
    nodes[node] = computed(() => {
      if (!cycles && !selectors && lastRunAt === writes) {
        faults.push(`${node} ran twice for one write`);
      }
      lastRunAt = writes;
      const value = apply(formula, limitOf(node), get);
      // A selector whose source asks another selector may be worked out twice in one write.
      if (selectors !== 'stacked' && value !== model(node)) {
        faults.push(`${node} saw a glitch`);
      }
      return value;
    });
  });

  const watchers = [];
  for (const [action, target, value] of [...script, ['flush']]) {
    const node = target % count;
    if (action === 'write') {
      writes += values[target % SIGNALS] === value ? 0 : 1;
      values[target % SIGNALS] = value;
      nodes[target % SIGNALS].set(value);
    } else if (action === 'read') {
      expect(orCycle(() => get(node))).toBe(orCycle(() => model(node)));
    } else if (action === 'watch') {
      const seen = [];
      watchers.push({ node, seen, stop: effect(() => seen.push(orCycle(() => get(node)))) });
    } else if (action === 'stop') {
      watchers.splice(target % (watchers.length || 1), 1)[0]?.stop();
    } else {
      const before = watchers.map(({ seen }) => seen.length);
      flush();
      watchers.forEach(({ node, seen }, position) => {
        expect(seen.at(-1)).toBe(orCycle(() => model(node)));
        expect(seen.length - before[position]).toBeLessThanOrEqual(1);
      });
    }
  }
  watchers.forEach(({ stop }) => stop());
  expect(faults).toEqual([]);
}

it.each([
  ['signals, computeds and effects', {}],
  ['graphs whose cycles come and go', { cycles: true }],
  ['graphs with selectors', { selectors: 'plain' }],
  ['graphs with selectors upon selectors', { selectors: 'stacked' }],
])('%s agree with a naive model', (_, options) => {
  const errors = captureErrors();
  fc.assert(
    fc.property(formulas, steps, (graph, script) => play(graph, script, options)),
    { seed: 20261221, numRuns: Number(process.env.PROPERTY_RUNS ?? 3000) },
  );
  expect(errors).toEqual([]);
});
