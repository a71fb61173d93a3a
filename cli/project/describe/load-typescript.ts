import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type { Ts } from './project.js';

/** The project's own, if it has one. */
export function loadTypeScript(): Ts {
  for (const from of [resolve('package.json'), import.meta.url]) {
    const require = createRequire(from);
    try {
      require.resolve('typescript');
    } catch {
      continue;
    }
    const ts = require('typescript') as Ts;
    if (!/^(5\.[5-9]|6\.)/.test(ts.version)) {
      throw new Error(
        `This command needs TypeScript 5.5 to 6, not ${ts.version}: npm install --save-dev typescript@6`,
      );
    }
    return ts;
  }
  throw new Error(
    'This command needs TypeScript. Install it with: npm install --save-dev typescript@6',
  );
}
