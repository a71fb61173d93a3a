// Fails when a new parse5 changes something private that parse5-internals.ts relies on.
import { serializeOuter } from 'parse5';
import { expect, it } from 'vitest';
import { parseMarkup } from './parse5-internals.js';

it.each([
  [
    '<select><button><selectedcontent></selectedcontent></button><option><img><b>x</b></option></select>y',
  ],
  ['<select><textarea>a</textarea></select>'],
  ['<p><select><div>a</div></select>b</p>'],
  ['<table><tbody><tr><td><select><option><i>a</i></option></select></td></tr></tbody></table>'],
  ['<svg><select></select></svg>'],
  [
    '<select><option>a<optgroup><legend>b</legend><option><p>c<hr><div><option>d</div></select>',
    '<select><option>a</option><optgroup><legend>b</legend><option><p>c</p></option></optgroup><hr><div><option>d</option></div></select>',
  ],
  ['<select><div><input>a</select>', '<select><div></div></select><input>a'],
  ['<select><div><select>a', '<select><div></div></select>a'],
  ['<b><select></b><option>x</select>y', '<b><select><option>x</option></select>y</b>'],
])('parses %s as a current browser does', (markup, expected = markup) => {
  expect(
    parseMarkup(markup)
      .map((node) => serializeOuter(node))
      .join(''),
  ).toBe(expected);
});
