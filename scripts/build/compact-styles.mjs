import { join, sep } from 'node:path';
import { root } from '../root.mjs';

function compact(template) {
  const text = template
    .replace(/\/\*[^]*?\*\//g, '')
    .replace(/\s*\n\s*/g, ' ')
    .replace(/ ?([{};]) ?/g, '$1')
    .replace(/([{;][\w-]+:) /g, '$1')
    .replaceAll(';}', '}');
  // The line breaks go after it, so that all else stays where the source map says it is.
  return text + template.replace(/[^\n]/g, '');
}

/** A Rollup plugin that takes the white space out of our elements' styles, which no minifier does. */
export const compactStyles = {
  name: 'compact-styles',
  transform: (code, id) =>
    id.startsWith(join(root, 'elements', sep))
      ? { code: code.replace(/\bcss`[^`$]*`/g, compact), map: null }
      : null,
};
