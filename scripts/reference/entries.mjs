import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../root.mjs';

const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** Each entry of the package, by the name that a user imports. */
export const ENTRIES = Object.keys(exports).map((key) => `sconce${key.slice(1)}`);

/** The source file that an entry's declarations are built from. */
export function sourceOf(entry) {
  const { types } = exports[entry.replace('sconce', '.')];
  return join(root, types.replace('dist/types/', '').replace('.d.ts', '.ts'));
}

/** The folders in `elements/` that have an entry. */
export const ELEMENT_FOLDERS = Object.values(exports).flatMap(
  ({ types }) => types?.match(/^\.\/dist\/types\/elements\/(\w+)\//)?.[1] ?? [],
);

function codePage(part, entry, purpose, more = {}) {
  return { part, file: `${entry.split('/').at(-1)}.md`, entries: [entry], purpose, ...more };
}

/** The pages that are made from the doc comments, in the order of the index. */
export const CODE_PAGES = [
  codePage('Browser', 'sconce', 'Components, templates, signals, modifiers and async data.'),
  codePage('Browser', 'sconce/tags', 'Functions that build elements without template strings.'),
  codePage('Browser', 'sconce/streams', 'Channels, streams of events, and async tasks.'),
  codePage('Browser', 'sconce/forms', 'The base class of a custom form control.'),
  codePage('Browser', 'sconce/router', 'Routes, links and navigation.'),
  codePage(
    'Browser',
    'sconce/hydrate',
    'Hydration, which makes HTML from a server interactive. Importing this entry also lets server-rendered elements hydrate.',
  ),
  codePage('Browser', 'sconce/live', 'Live queries, form submissions and optimistic updates.'),
  codePage(
    'Server',
    'sconce/render',
    "Server-side rendering (SSR) alone, for use in another framework's server.",
  ),
  codePage('Server', 'sconce/server', 'Apps, endpoints and the HTTP server.'),
  codePage('Server', 'sconce/data', 'Models, queries, mutations and SQL, on PostgreSQL.'),
  codePage('Tools', 'sconce/react', 'Turns your own elements into React components.'),
  codePage(
    'Tools',
    'sconce/testing',
    'Renders elements in tests. The plugin for Web Test Runner is in `sconce/testing/web-test-runner`.',
    { entries: ['sconce/testing', 'sconce/testing/web-test-runner'] },
  ),
  codePage('Tools', 'sconce/vite', 'The Vite plugin.'),
];
