import { join } from 'node:path';
import { expect, it } from 'vitest';
import { root } from '../../../scripts/root.mjs';
import { modelFinder } from './find-models.js';

it('finds a model whose name is a string, a constant or a property of a constant', () => {
  const inTemplate = modelFinder(join(root, 'cli/templates/accounts'));
  const names = ['notes', 'users', 'verifications', 'cascade', 'text'];
  expect(names.filter(inTemplate)).toEqual(['notes', 'users', 'verifications']);
  expect(modelFinder(join(root, 'demos/realworld'))('attempts')).toBe(true);
});
