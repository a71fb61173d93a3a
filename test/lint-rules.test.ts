import { ESLint } from 'eslint';
import { describe, expect, it } from 'vitest';
import { root } from '../scripts/root.mjs';

const eslint = new ESLint({ cwd: root });

async function problems(filePath: string, code: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.map(({ ruleId, messageId, message }) =>
    ruleId === 'sconce/layout' ? messageId : (ruleId ?? message),
  );
}

describe('the import rules of the layout', () => {
  it.each([
    ['core/reactive/a.ts', '../template/html.js', 'coreOrder'],
    ['core/template/modifiers/a.ts', '../../component/css.js', 'coreOrder'],
    ['core/hydrate/a.ts', '../live/watch.js', 'coreOrder'],
    ['core/template/a.ts', '../index.js', 'coreOrder'],
    ['core/unlisted/a.ts', '../reactive/signal.js', 'coreOrder'],
    ['core/live/a.ts', 'node:fs', 'nodeInCore'],
    ['core/index.ts', 'fs', 'nodeInCore'],
    ['core/live/a.ts', '../../server/data/model.js', 'outsideCore'],
    ['core/index.ts', '../elements/tabs/tabs.js', 'outsideCore'],
    ['core/router/a.ts', '../../cli/main.js', 'outsideCore'],
    ['core/live/a.ts', 'sconce/server', 'nameInCore'],
    ['elements/tabs/a.ts', '../../core/index.js', 'byName'],
    ['demos/todomvc/a.ts', '../../dist/production/sconce.js', 'byName'],
  ])('stop %s from importing %s', async (file, source, reason) => {
    expect(await problems(file, `import '${source}';`)).toEqual([reason]);
  });

  it.each([
    ['core/template/modifiers/a.ts', '../../reactive/live.js'],
    ['core/template/modifiers/a.ts', '../binding.js'],
    ['core/template/a.ts', 'lit-html/directives/live.js'],
    ['core/index.ts', './component/css.js'],
    ['core/reactive/a.test.ts', 'node:v8'],
    ['elements/tabs/a.ts', 'sconce'],
    ['demos/todomvc/a.ts', './routes.js'],
    ['server/render/a.ts', '../../core/template/html.js'],
  ])('let %s import %s', async (file, source) => {
    expect(await problems(file, `import '${source}';`)).toEqual([]);
  });

  it.each([
    "export * from '../template/html.js';",
    "export type { A } from '../template/html.js';",
    "export type A = import('../template/html.js').A;",
    "await import('../template/html.js');",
    'await import(`../template/html.js`);',
  ])('see through %s', async (code) => {
    expect(await problems('core/reactive/a.ts', code)).toEqual(['coreOrder']);
  });
});

describe('the rules for types', () => {
  it('ask for return types in source, but not in tests', async () => {
    const code = 'export function one() { return 1; }';
    expect(await problems('core/reactive/a.ts', code)).toEqual([
      '@typescript-eslint/explicit-function-return-type',
    ]);
    expect(await problems('core/reactive/a.test.ts', code)).toEqual([]);
  });

  it('allow `any` in source only with a reason', async () => {
    const rule = '@typescript-eslint/no-explicit-any';
    const lint = (comment: string) =>
      problems('core/reactive/a.ts', `export type A = any; ${comment}`);
    expect(await lint('')).toEqual([rule]);
    expect(await lint(`// eslint-disable-line ${rule}`)).toEqual(['comments/require-description']);
    expect(await lint(`// eslint-disable-line ${rule} -- mixins need it`)).toEqual([]);
  });
});
