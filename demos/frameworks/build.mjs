import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('.', import.meta.url));
const root = join(folder, '../..');
const APPS = ['react', 'vue', 'angular', 'svelte', 'lit', 'inside'];

/** Builds every app into `outDir`, on one of Sconce's builds. This folder's packages must be installed by then. */
export async function buildFrameworks(outDir, build) {
  const [vite, { default: vue }, { svelte }] = await Promise.all([
    import('vite'),
    import('@vitejs/plugin-vue'),
    import('@sveltejs/vite-plugin-svelte'),
  ]);
  const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const sconce = {
    name: 'sconce-from-the-checkout',
    enforce: 'pre',
    resolveId(id) {
      const entry = id.startsWith('sconce') && exports[`.${id.slice('sconce'.length)}`];
      return entry ? join(root, entry[build] ?? entry.default) : undefined;
    },
  };
  await vite.build({
    root: folder,
    base: '/demos/frameworks/',
    configFile: false,
    logLevel: 'error',
    resolve: { conditions: ['module', 'browser', 'production'] },
    plugins: [
      sconce,
      vue({ template: { compilerOptions: { isCustomElement: (tag) => tag.includes('-') } } }),
      svelte({ configFile: false }),
    ],
    build: {
      outDir,
      emptyOutDir: true,
      rollupOptions: { input: APPS.map((app) => join(folder, app, 'index.html')) },
    },
  });
}
