import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, it, onTestFinished } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { writeFiles } from '../../test/support/command.js';
import { installCommand } from './install-command.js';
import { isSupported, type PeerName, supportOf } from './supported-versions.js';

it.each([
  ['vite', '6.4.1', false],
  ['vite', '7.0.0-beta.0', true],
  ['vite', '8.12.0', true],
  ['vite', '9.0.0-beta.0', false],
  ['vite', '70.0.0', false],
  ['typescript', '5.10.0', true],
  ['ws', '8.9.0', false],
  ['ws', '8.100.0', true],
  ['kysely', '0.28.0', true],
  ['kysely', '0.3.0', false],
] as const)('knows whether %s %s will do', (name, version, isRight) => {
  expect(isSupported(name, version)).toBe(isRight);
});

it.each([
  [{ 'yarn.lock': '' }, 'yarn add --dev vite'],
  [{ 'bun.lock': '' }, 'bun add --dev vite'],
  [{ 'yarn.lock': '', 'app/package-lock.json': '' }, 'npm install --save-dev vite'],
  [
    { 'package-lock.json': '', 'package.json': '{ "packageManager": "pnpm@10.0.0" }' },
    'pnpm add --save-dev vite',
  ],
  [
    { 'app/pnpm-lock.yaml': '', 'app/pnpm-workspace.yaml': 'packages: []' },
    'pnpm add --workspace-root --save-dev vite',
  ],
])('gives the command for a project in app/ with %j', (files, command) => {
  const folder = fs.mkdtempSync(join(tmpdir(), 'sconce-manager-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  writeFiles(folder, files);
  expect(installCommand('vite', 'dev', join(folder, 'app'))).toBe(command);
});

it("tells an editor's user that its TypeScript is too old for the plugin", () => {
  const plugin = createRequire(import.meta.url)(join(root, 'dist/production/ts-plugin.cjs'));
  const name = join(root, 'card.ts');
  const file = ts.createSourceFile(name, '', ts.ScriptTarget.Latest);
  const languageService = {
    getSemanticDiagnostics: () => [],
    getProgram: () => ({ getSourceFile: () => file }),
  };
  const service = plugin({ typescript: { ...ts, version: '5.4.5' } }).create({ languageService });
  expect(service.getSemanticDiagnostics(name)[0].messageText).toContain(
    'needs TypeScript 5.5 to 6, but found 5.4.5. Install it with: npm install --save-dev typescript@6',
  );
});

it('has the versions that the manual gives', () => {
  const manual = fs.readFileSync(join(root, 'docs/getting-started.md'), 'utf8');
  const rows = [...manual.split('## Optional packages')[1].matchAll(/^\| `(.+?)` +\| (.+?) +\|/gm)];
  expect(rows).toHaveLength(6);
  for (const [, name, wanted] of rows) {
    expect(supportOf(name as PeerName).wanted).toBe(wanted);
  }
});
