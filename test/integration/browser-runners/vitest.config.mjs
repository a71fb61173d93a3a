import { playwright } from '@vitest/browser-playwright';
import { sconce } from 'sconce/vite';
import { defineConfig } from 'vitest/config';

const { BUILD, CHROMIUM, CHROMIUM_FLAGS, PORT, WITHOUT_PLUGIN } = process.env;
const launchOptions = { executablePath: CHROMIUM, args: JSON.parse(CHROMIUM_FLAGS) };

export default defineConfig({
  plugins: [sconce()],
  ...(WITHOUT_PLUGIN && { plugins: [] }),
  resolve: { alias: { '#runner': '/src/vitest.ts' }, conditions: ['browser', 'module', BUILD] },
  test: {
    testTimeout: 30_000,
    browser: {
      enabled: true,
      headless: true,
      screenshotFailures: false,
      api: { host: '127.0.0.1', port: Number(PORT) },
      provider: playwright({ launchOptions }),
      instances: [{ browser: 'chromium' }],
    },
  },
});
