import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/root.mjs';

/** The named groups of tests. A file belongs to the first group that has a pattern for it. */
export const GROUPS = {
  browser: {
    about: 'runs inside each browser that is installed',
    isQuick: true,
    patterns: [/\.browser\.test\.ts$/],
  },
  data: {
    about: 'models, calls, watches and `sconce db`, on both databases',
    isQuick: true,
    patterns: [/^server\/data\/.*\.test\.ts$/, /^cli\/commands\/db\//],
  },
  e2e: {
    about: 'end to end: the package, the command, the demos and the manual',
    isQuick: false,
    patterns: [
      /^(demos|site|test\/live)\//,
      /^docs\/(samples|tutorial)\./,
      /^cli\/(command\.|project\/missing-package\.|vite\/)/,
      /^test\/(content-security|demo-server|morphed-pages|package|quick-loop|restored-forms|server-pages)\./,
    ],
  },
  release: {
    about: "each release's programs, types and stored data, on the current build",
    isQuick: false,
    patterns: [/^test\/release\//],
  },
  unit: {
    about: 'everything else in Node, and the type tests',
    isQuick: true,
    patterns: [/./],
  },
};

export function groupOf(file) {
  return Object.keys(GROUPS).find((name) => GROUPS[name].patterns.some((one) => one.test(file)));
}

/** Whether a path from the root is installed, built or hidden, and so is nobody's source. */
export function isGenerated(path) {
  return /(^|\/)(\.[^/]|(node_modules|dist)(\/|$))/.test(path);
}

/** Every test file in `folder`, as a path from there. A project template's tests are its users' to run. */
export function findTestFiles(folder = root, below = '') {
  return readdirSync(join(folder, below), { withFileTypes: true })
    .flatMap((entry) => {
      const path = below + entry.name;
      if (isGenerated(path) || path === 'cli/templates') return [];
      if (entry.isDirectory()) return findTestFiles(folder, `${path}/`);
      return /\.test(-d)?\.ts$/.test(path) ? [path] : [];
    })
    .sort();
}
