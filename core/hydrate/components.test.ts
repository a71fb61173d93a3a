import { expect, it } from 'vitest';
import { findTestFiles, groupOf } from '../../test/runner/groups.mjs';
import { withImports } from '../../test/runner/imported-files.mjs';

const HYDRATED_RUN = 'core/hydrate/components.browser.test.ts';
const LEFT_OUT = {
  'core/component/lazy-define.browser.test.ts':
    'It counts loads, and a server loads a lazy tag at once.',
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
