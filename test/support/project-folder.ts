import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { launch, writeFiles } from './command.js';

/** A folder outside the checkout, with `files`, a new project's tsconfig.json, and Sconce. It goes when the test ends. */
export function projectFolder(files) {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'sconce é-')));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  const config = fs
    .readFileSync(join(root, 'cli/templates/shared/tsconfig.json'), 'utf8')
    .replace('["mocha"]', '[]');
  writeFiles(folder, { 'package.json': '{ "type": "module" }', 'tsconfig.json': config, ...files });
  for (const [name, target] of [
    ['sconce', root],
    ['lit-html', join(root, 'node_modules/lit-html')],
  ]) {
    const link = join(folder, 'node_modules', name);
    fs.mkdirSync(dirname(link), { recursive: true });
    fs.symlinkSync(target, link, 'junction');
  }
  const start = (...args) => launch(folder, [join(root, 'cli/bin.mjs'), ...args]);
  return {
    folder,
    start,
    run: (...args) => start(...args).ended,
    read: (name) => fs.readFileSync(join(folder, name), 'utf8'),
  };
}
