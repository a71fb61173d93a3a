import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // No set-up file, and no polyfill.
    environment: process.env.DOM,
    include: ['src/*.test.mjs'],
    globals: true,
    testTimeout: 30_000,
  },
});
