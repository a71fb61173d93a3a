import { renderToString } from 'sconce/server';
import { expect, it } from 'vitest';
import * as other from '../../dist/sconce.min.js';

it.each([
  ['a live value', () => other.html`<p>${other.signal('a')}</p>`],
  ['when()', () => other.when(true, () => 'a')],
])('names the cause when %s comes from a second copy of Sconce', async (_name, content) => {
  await expect(renderToString(content)).rejects.toThrow('a second copy of Sconce');
});
