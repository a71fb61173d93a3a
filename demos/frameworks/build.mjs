// The frameworks are installed here, apart from Sconce's own packages, when they are first needed.
import { existsSync, readFileSync } from 'node:fs';
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const folder = fileURLToPath(new URL('.', import.meta.url));
const root = join(folder, '../..');
const APPS = ['react', 'vue', 'angular', 'svelte', 'lit', 'inside'];

function isInstalled() {
  const packagesOf = (file) => JSON.parse(readFileSync(join(folder, file), 'utf8')).packages;
  const record = 'node_modules/.package-lock.json';
  const installed = existsSync(join(folder, record)) ? packagesOf(record) : {};
  return Object.entries(packagesOf('package-lock.json')).every(
    ([path, { version, optional }]) =>
      path === '' || optional || installed[path]?.version === version,
  );
}

/** Builds every app into `outDir`, on one of Sconce's builds. `npmCommand` gives a program and its arguments. */
export async function buildFrameworks(outDir, build, npmCommand) {
  if (!isInstalled()) {
    console.log('Installing the frameworks for their demos…');
    await promisify(execFile)(...npmCommand('ci', '--ignore-scripts', '--no-audit', '--no-fund'), {
      cwd: folder,
    });
  }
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
