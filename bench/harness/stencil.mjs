import { execFile } from 'node:child_process';
import { cp, mkdir, rm, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { root } from '../../scripts/root.mjs';

const COMPILER = join(root, 'bench/harness/run-stencil.mjs');

const TSCONFIG = {
  compilerOptions: {
    target: 'es2022',
    module: 'esnext',
    moduleResolution: 'bundler',
    lib: ['dom', 'es2023'],
    jsx: 'react',
    jsxFactory: 'h',
    experimentalDecorators: true,
    skipLibCheck: true,
    types: [],
  },
  include: ['src'],
};

const configOf = (isServed) => ({
  namespace: 'bench',
  devMode: false,
  sourceMap: false,
  maxConcurrentWorkers: 0,
  // By default Stencil renders in the next frame, and the wait would count as its script time.
  taskQueue: 'immediate',
  outputTargets: [
    {
      type: 'dist-custom-elements',
      dir: 'elements',
      externalRuntime: false,
      customElementsExportBehavior: 'auto-define-custom-elements',
      generateTypeDeclarations: false,
    },
    ...(isServed ? [{ type: 'dist-hydrate-script', dir: 'hydrate' }] : []),
  ],
});

/**
 * Compiles one Stencil component for production, in a project of its own, so that its runtime has only the
 * features that it uses. `element` is a module that defines the tag. With `isServed`, that module can
 * hydrate, and `renderer` is the module that renders on a server.
 */
export async function compileStencil(file, { isServed = false } = {}) {
  const name = basename(file, '.tsx');
  const project = join(root, '.scratch/stencil', isServed ? `${name}-served` : name);
  await rm(project, { recursive: true, force: true });
  await mkdir(join(project, 'src'), { recursive: true });
  await cp(file, join(project, 'src', basename(file)));
  await writeFile(join(project, 'tsconfig.json'), JSON.stringify(TSCONFIG));
  await writeFile(join(project, 'package.json'), '{ "name": "bench", "type": "module" }');
  const configPath = join(project, 'stencil.config.ts');
  await writeFile(configPath, `export const config = ${JSON.stringify(configOf(isServed))};`);

  await promisify(execFile)(process.execPath, [COMPILER, configPath]);
  return {
    element: join(project, 'elements', `${name}.js`),
    renderer: join(project, 'hydrate/index.mjs'),
  };
}
