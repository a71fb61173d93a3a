import { checkRelease } from './check-release.mjs';
import { HARMLESS_SINCE_839B885 } from './harmless-type-changes.mjs';

/**
 * Every release, oldest first. The tests in this folder hold the current build to each one.
 *
 * - `privateTests` are its test files that use its source instead of its package, with what they use.
 * - `correctedTests` are its tests of a result that was wrong, and has been corrected since. Each is
 *   `{ file, name, reason }`. It is still run, and must fail, so the list cannot grow stale.
 * - `harmlessTypeChanges` are `{ change, reason }`, for a change that type-changes.mjs reports and that
 *   breaks no program. `change` is the whole report, so a further change is reported again.
 */
export const releases = [
  {
    commit: '839b885',
    privateTests: {
      'core/live/patch.test.ts': 'It imports the functions that make and apply patches.',
      'core/template/lit-internals.browser.test.ts':
        "It imports the names of lit-html's private parts.",
      'core/template/tags/elements.test.ts':
        'It compares generated source files with their generator.',
    },
    correctedTests: [
      {
        file: 'core/hydrate/hydrate.browser.test.ts',
        name: 'hydration renders a tampered element again, alone, and warns',
        reason:
          'An element that other code has added is no mismatch, and must not cost the nodes around it.',
      },
    ],
    harmlessTypeChanges: HARMLESS_SINCE_839B885,
  },
].map(checkRelease);
