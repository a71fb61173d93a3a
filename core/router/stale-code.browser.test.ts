import { expect } from 'chai';
import { until } from '../../test/support/async.js';
import { afterTest, container } from '../../test/support/dom.js';

const scriptAt = (text) => URL.createObjectURL(new Blob([text], { type: 'text/javascript' }));

// Each browser has words of its own for these failures.
describe('a lazy route', () => {
  const cases = {
    'is gone': ['/test/fixtures/no-such-module.js', 2],
    'is answered with a page': ['/test/fixtures/stale-route.html', 2],
    'no longer fits the others': [scriptAt(`import { gone } from '${scriptAt('')}';`), 2],
    throws: [scriptAt('throw new TypeError("A bug")'), 1],
  };
  for (const [name, [module, loads]] of Object.entries(cases)) {
    it(`whose module ${name} shows the error page after ${loads - 1} new loads`, async () => {
      const seen = [];
      const listener = ({ data }) => seen.push(data);
      addEventListener('message', listener);
      afterTest(() => removeEventListener('message', listener));
      const src = `/test/fixtures/stale-route.html?${new URLSearchParams({ module })}`;
      container().append(Object.assign(document.createElement('iframe'), { src }));
      await until(() => seen.includes('error'));
      expect(seen).to.deep.equal([...Array(loads).fill('load'), 'error']);
    });
  }
});
