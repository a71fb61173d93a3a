import { dirname, relative, resolve, sep } from 'node:path';
import { isBuiltin } from 'node:module';
import { root } from './root.mjs';

/** A folder of core/ imports only from itself and those before it. */
const coreOrder = [
  'reactive',
  'template',
  'component',
  'async',
  'streams',
  'forms',
  'router',
  'hydrate',
  'live',
];

function segments(path) {
  return relative(root, path).split(sep);
}

function coreViolation(from, source, to) {
  if (source.startsWith('node:') || isBuiltin(source)) return 'nodeInCore';
  if (/^sconce($|\/)/.test(source)) return 'nameInCore';
  if (!to) return undefined;
  if (to[0] !== 'core') return 'outsideCore';
  // Files directly in core/ are entries, which gather the folders.
  if (from.length === 2) return undefined;
  const [own, other] = [from, to].map(([, folder]) => coreOrder.indexOf(folder));
  return from[1] === to[1] || (other >= 0 && other < own) ? undefined : 'coreOrder';
}

function violation(file, source) {
  const from = segments(file);
  const to = source.startsWith('.') ? segments(resolve(dirname(file), source)) : undefined;
  if (from[0] === 'core') return coreViolation(from, source, to);
  const usesPublicApi = ['elements', 'integrations', 'demos'].includes(from[0]);
  return usesPublicApi && to && to[0] !== from[0] ? 'byName' : undefined;
}

/**
 * The ESLint rule for the layout. It resolves each path, which `no-restricted-imports` does not:
 * a pattern cannot tell core/live/ from a `live.js` elsewhere, and misses `import()`.
 */
export const layoutRule = {
  meta: {
    type: 'problem',
    schema: [],
    messages: {
      nodeInCore: 'core/ runs in browsers too, so it cannot import "{{source}}".',
      nameInCore: 'core/ cannot import its own build, "{{source}}". Use a relative path.',
      outsideCore: '"{{source}}" is outside core/, which depends on no other folder.',
      coreOrder: `"{{source}}" is not in an earlier folder of core/. The order is ${coreOrder.join(', ')}.`,
      byName: '"{{source}}" reaches past the public API. Import `sconce` by name, as a user does.',
    },
  },
  create(context) {
    function check({ source: node }) {
      const source = node?.value ?? node?.quasis?.[0].value.cooked;
      const messageId = typeof source === 'string' && violation(context.filename, source);
      if (messageId) context.report({ node, messageId, data: { source } });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
      TSImportType: check,
    };
  },
};
