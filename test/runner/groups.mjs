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
      /^test\/streamed-/,
      /^docs\/(samples\.|tutorial\.|recipes\/)/,
      /^cli\/(command\.|project\/missing-package\.|vite\/)/,
      /^test\/(content-security|demo-server|morphed-pages|package|quick-loop|restored-forms|routed-(exits|pages)|server-pages)\./,
    ],
  },
  integration: {
    about: 'the packed package in other frameworks, package managers and test runners',
    isQuick: false,
    patterns: [/^test\/integration\//],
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

/** The tests in a template, or in a project of the integration tests, are that project's to run. */
const PROJECT = /^(cli\/templates|test\/integration\/(?!support$)[^/.]+)$/;

/** Every test file in `folder`, as a path from there. */
export function findTestFiles(folder = root, below = '') {
  return readdirSync(join(folder, below), { withFileTypes: true })
    .flatMap((entry) => {
      const path = below + entry.name;
      if (isGenerated(path) || PROJECT.test(path)) return [];
      if (entry.isDirectory()) return findTestFiles(folder, `${path}/`);
      return /\.test(-d)?\.ts$/.test(path) ? [path] : [];
    })
    .sort();
}
