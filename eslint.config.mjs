import comments from '@eslint-community/eslint-plugin-eslint-comments';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { layoutRule } from './scripts/layout-rule.mjs';

const tests = ['**/*.test.ts', '**/*.test-d.ts', 'test/**', 'demos/*/test/**'];

export default defineConfig(
  globalIgnores(['**/dist', '**/.sconce', '.scratch', 'demos/frameworks/types']),
  js.configs.recommended,
  {
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    plugins: { comments, sconce: { rules: { layout: layoutRule } } },
    rules: { 'comments/require-description': ['error', { ignore: ['eslint-enable'] }] },
  },
  { files: ['**/*.mjs', 'test/fixtures/**/*.js'], languageOptions: { globals: globals.node } },
  { files: ['{demos,bench}/**/*.js'], languageOptions: { globals: globals.browser } },
  {
    files: ['**/*.ts', '**/*.tsx'],
    extends: [typescript.configs.recommended],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  // Stencil compiles JSX to calls of `h`.
  { files: ['bench/**/*.tsx'], languageOptions: { parserOptions: { jsxPragma: 'h' } } },
  // A new project's code leaves its types to be inferred, and has its own tests.
  {
    files: ['cli/templates/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': 'off' },
  },
  { ignores: tests, rules: { 'sconce/layout': 'error' } },
  {
    files: ['core/{reactive,template,async,streams,router,hydrate}/**'],
    ignores: tests,
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            "NewExpression[callee.name=/Error$/][arguments.length>0]:not([arguments.0.callee.name='named'])",
          message: 'Pass the message through named(), so that it says which element it comes from.',
        },
      ],
    },
  },
  {
    files: tests,
    rules: {
      '@typescript-eslint/explicit-function-return-type': 'off',
      '@typescript-eslint/no-explicit-any': 'off',
      // Chai's assertions, and reads that subscribe to a signal, are bare expressions.
      '@typescript-eslint/no-unused-expressions': 'off',
    },
  },
);
