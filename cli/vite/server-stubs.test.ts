import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { edit, launchServer } from '../../test/support/command.js';
import { projectFolder } from '../../test/support/project-folder.js';

const DATA = "import { model, mutation, query } from 'sconce/data';\n";

/** Runs `sconce dev` on `files`. `stubsOf` gives the address behind each export that a browser gets. */
async function serve(files) {
  const { folder } = projectFolder({
    'index.html': '<!doctype html><!--app-->',
    'src/app.ts': 'export default () => null;',
    ...files,
  });
  const { url } = await launchServer(folder, [join(root, 'cli/bin.mjs'), 'dev', '--port', '0']);
  async function stubsOf(name) {
    const code = await (await fetch(`${url}src/${name}.server.ts`)).text();
    const stubs = code.matchAll(/Stub\(\s*"(.*?)"[^]*?export \{ stub\d+ as "?([\w$]+)/g);
    return Object.fromEntries([...stubs].map(([, address, exported]) => [exported, address]));
  }
  return { folder, stubsOf };
}

describe('the stubs of a server file', { timeout: 60_000 }, () => {
  it('have one address for each thing, however it is exported', async () => {
    const { stubsOf } = await serve({
      'src/a.server.ts': `import * as data from 'sconce/data';
        import { query as ask } from 'sconce/data';
        export { first as second };
        export const first = ask({}) as unknown, SECRET = 1;
        const hidden = ask({}), late = data.mutation({});
        export { late as renamed };
        export default data.model('rows', {});`,
      'src/b.server.ts': `${DATA}export const other = query({}), shadowed = query({});
        export default query({});`,
      'src/all.server.ts': `import Row, { second, SECRET } from './a.server.js';
        export * from './b.server.js';
        export * from './all.server.js';
        export { renamed as again } from './a.server.js';
        export type { first } from './a.server.js';
        export { CallError } from 'sconce/data';
        export { Row, SECRET };
        export function shadowed() {}
        export default second;`,
    });
    expect(await stubsOf('a')).toEqual({
      first: 'a/first',
      second: 'a/first',
      renamed: 'a/renamed',
      default: 'a/default',
    });
    expect(await stubsOf('all')).toEqual({
      other: 'b/other',
      again: 'a/renamed',
      Row: 'a/default',
      default: 'a/first',
    });
  });

  it('are made for many files that all import each other', async () => {
    const names = [...'abcdefghijkl'];
    const sourceOf = (own) =>
      DATA +
      names
        .filter((name) => name !== own)
        .map((name) => `import { ${name} } from './${name}.server.js';\n`)
        .join('') +
      `export const ${own} = model('${own}', {});`;
    const { stubsOf } = await serve(
      Object.fromEntries(names.map((name) => [`src/${name}.server.ts`, sourceOf(name)])),
    );
    expect(await stubsOf('a')).toEqual({ a: 'a/a' });
  });

  it('follow an edit to a file that it exports from', async () => {
    const { folder, stubsOf } = await serve({
      'src/a.server.ts': `${DATA}export const before = query({});`,
      'src/all.server.ts': "export * from './a.server.js';",
    });
    expect(await stubsOf('all')).toEqual({ before: 'a/before' });
    edit(folder, 'src/a.server.ts', 'before', 'after');
    await expect.poll(() => stubsOf('all'), { timeout: 20_000 }).toEqual({ after: 'a/after' });
  });
});
