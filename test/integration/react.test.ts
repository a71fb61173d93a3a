// The development builds, in which React reports each difference that it finds while it hydrates.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { commandIn, installProject, run, SLOW } from './support/project.js';
import { testScene, testServedScene, useGate } from './support/react-scene.js';
import { useSite } from './support/site.js';

describe.each(['react-18', 'react-19'])('%s', (name) => {
  let folder;
  const gate = useGate();
  const site = useSite(async () => {
    folder = await installProject(name);
    cpSync(join(root, 'test/integration/react-scene'), folder, { recursive: true });
    const options = {
      absWorkingDir: folder,
      outdir: 'out',
      bundle: true,
      conditions: ['development'],
    };
    await build({ ...options, entryPoints: ['client.tsx'] });
    await build({
      ...options,
      entryPoints: ['server.tsx', 'on-server.tsx'],
      platform: 'node',
      format: 'esm',
      packages: 'external',
    });
    return {
      folder,
      args: ['--conditions=development', 'out/server.js'],
      env: { GATE_URL: await gate.start() },
    };
  });

  describe('from a server', () => testServedScene(site, gate));

  describe('in the browser alone', () => testScene(site, '/empty'));

  it("renders the shadow DOM in React's renderToString, which cannot wait", async () => {
    expect(await (await site.fetch('/string')).text()).toMatch(
      /<template shadowrootmode="open">.*At once/s,
    );
  });

  it('lets a development server replace a class, and keeps a pending or failed child in its Suspense', async () => {
    const args = ['--conditions=development', 'out/on-server.js'];
    const output = await run(folder, args, { NODE_ENV: 'development' });
    expect(
      output
        .replace(/^Lit is in dev mode.*\n/m, '')
        .trim()
        .split('\n'),
    ).toEqual([
      'edited: First, Second',
      'pending: default, footer',
      'failed: default, footer',
      'in a fragment: default, footer',
      'nested: default, footer',
      'pending fallback: default, footer',
      'beside a pending child: default, header, footer',
      'component: default, footer',
      'ready: default',
    ]);
  });

  it('has logged nothing on the server', () => {
    expect(site.output().replace(/^Lit is in dev mode.*\n/, '')).toBe('');
  });

  it("keeps the server's renderer out of the browser's bundle", () => {
    const code = readFileSync(join(folder, 'out/client.js'), 'utf8');
    expect(code).toContain('node_modules/sconce/');
    expect(code).not.toContain('node_modules/parse5/');
  });

  it(
    'types the props, events and refs',
    async () => {
      expect(await run(folder, [commandIn(folder, 'tsc')])).toBe('');
    },
    SLOW,
  );
});
