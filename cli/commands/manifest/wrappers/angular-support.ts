import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Ts } from '../../../project/describe/project.js';
import { findPackage } from '../../../project/packages.js';
import { readText } from '../../../project/read-text.js';

/**
 * The code that a library's directives share, by file name. A library gets its own copy, so that
 * it depends only on Sconce's public API, whichever version of Sconce an app has.
 */
export function angularSupport(ts: Ts): Map<string, string> {
  const sconce = findPackage(dirname(fileURLToPath(import.meta.url)))!;
  const folder = join(sconce.folder, 'integrations/angular');
  const compilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ES2022,
    newLine: ts.NewLineKind.LineFeed,
  };
  const files = new Map<string, string>();
  for (const name of readdirSync(folder).filter((each) => each.endsWith('.ts'))) {
    const source = readText(join(folder, name));
    if (name.endsWith('.d.ts')) {
      files.set(name, source);
    } else {
      const { outputText } = ts.transpileModule(source, { compilerOptions });
      // It has lost its types, and may be in a project with `checkJs`.
      files.set(name.replace(/ts$/, 'js'), `// @ts-nocheck\n${outputText}`);
    }
  }
  return files;
}
