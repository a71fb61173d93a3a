import { expect, it } from 'vitest';
import { findTestFiles, groupOf } from '../../test/runner/groups.mjs';
import { withImports } from '../../test/runner/imported-files.mjs';

const HYDRATED_RUN = 'core/hydrate/components.browser.test.ts';
const LEFT_OUT = {
  'core/component/error-names.browser.test.ts':
    "The server's messages have tests in server/render.",
  'core/component/lazy-define.browser.test.ts':
    'It counts loads, and a server loads a lazy tag at once.',
  'core/component/morph.browser.test.ts': 'It serves its pages itself.',
  'core/component/no-effect.browser.test.ts':
    'It counts warnings that are given once, and would be given in the first run.',
  'core/component/scoped-registry.browser.test.ts': 'It serves its pages itself.',
  'core/component/slips.browser.test.ts': 'It checks options and plain HTML, and renders nothing.',
  'core/component/two-copies.browser.test.ts': 'A server renders with one copy of Sconce.',
};

it('runs every file of component tests hydrated too, or says why not', () => {
  const imported = withImports(HYDRATED_RUN);
  const missing = findTestFiles().filter(
    (file) =>
      file.startsWith('core/component/') && groupOf(file) === 'browser' && !imported.has(file),
  );
  expect(missing, `Import each new file in ${HYDRATED_RUN}`).toEqual(Object.keys(LEFT_OUT));
});
