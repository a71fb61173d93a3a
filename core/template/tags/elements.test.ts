import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { generateTags } from '../../../scripts/generate-tags.mjs';

it('has the elements and attributes of the installed HTML data', async () => {
  for (const [path, text] of await generateTags()) {
    expect(readFileSync(path, 'utf8'), 'run scripts/generate-tags.mjs').toBe(text);
  }
});
