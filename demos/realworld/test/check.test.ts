import { expect, it } from 'vitest';
import { sconce } from './own-server.js';

it('passes sconce check, which checks its types too', { timeout: 240_000 }, async () => {
  expect(await sconce('check')).not.toMatch(/warning/i);
});
