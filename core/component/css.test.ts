import { css, signal } from 'sconce';
import { expect, it } from 'vitest';

it('joins css values and numbers', () => {
  // prettier-ignore
  expect(css`p { ${css`order: ${0}`} }`.cssText).toBe('p { order: 0 }');
});

it.each([['red'], [''], [null], [undefined], [{ cssText: 'red' }], [signal(1)], [[1]]])(
  'refuses %j in a hole',
  (value) => {
    expect(() => css`p { color: ${value} }`).toThrow('css takes only css values and numbers');
  },
);

it.each([['p {}'], [['p {}']]])('refuses to be called with %j', (text) => {
  expect(() => css(text)).toThrow(__DEV__ ? 'css is a template tag' : TypeError);
});
