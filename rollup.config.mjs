import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import esbuild from 'rollup-plugin-esbuild';
import { chunkByFolder, chunkByNeed } from './scripts/build/chunks.mjs';
import { compactStyles } from './scripts/build/compact-styles.mjs';
import { entryVariants } from './scripts/build/entry-variants.mjs';
import { importMap } from './scripts/build/import-map.mjs';
import { inlineConstants } from './scripts/build/inline-constants.mjs';
import { licenceNotices } from './scripts/build/licence-notices.mjs';
import { sharedCore } from './scripts/build/shared-core.mjs';
import { shortenNames } from './scripts/build/shorten-names.mjs';
import { root } from './scripts/root.mjs';

const elements = readdirSync(join(root, 'elements'), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => [`elements/${name}`, `elements/${name}/index.ts`]);

/** Output name → source. Each one also needs its place in the `exports` of package.json. */
const entries = {
  sconce: 'core/index.ts',
  tags: 'core/tags.ts',
  streams: 'core/streams.ts',
  forms: 'core/forms.ts',
  ...Object.fromEntries(elements),
  router: 'core/router.ts',
  hydrate: 'core/hydrate.ts',
  live: 'core/live.ts',
  react: 'integrations/react/index.ts',
  // Not exported by name. It is what `sconce/react` means under the `browser` condition.
  'react-browser': 'integrations/react/browser.ts',
  testing: 'integrations/testing/index.ts',
  render: 'server/render/index.ts',
  server: 'server/index.ts',
  data: 'server/data/index.ts',
  // Not exported. The Vite plugin finds it beside `live`.
  stubs: 'core/stubs.ts',
  // Not exported. See scripts/build/entry-variants.mjs.
  'simulated-forms': 'core/simulated-forms.ts',
};

const readJson = (path) => JSON.parse(readFileSync(join(root, path), 'utf8'));
const manifest = readJson('package.json');
const packages = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

/** A debugger then steps over Sconce's code, and a console folds its frames away. */
const sourceMaps = { sourcemap: true, sourcemapIgnoreList: () => true };

function isExternal(id) {
  return (
    id.startsWith('node:') || packages.some((name) => id === name || id.startsWith(`${name}/`))
  );
}

function typescript(development, checksCopies = development) {
  return esbuild({
    target: 'es2022',
    tsconfig: join(root, 'tsconfig.json'),
    define: { __DEV__: String(development), __CHECK_COPIES__: String(checksCopies) },
  });
}

/** The elements import `sconce` by name, as a user's do. */
const ownEntries = {
  name: 'own-entries',
  resolveId: (id) => (/^sconce(\/|$)/.test(id) ? join(root, entries[id.slice(7) || id]) : null),
};

/**
 * Floating UI is built into the elements that have a popup. So an import map that names Sconce's
 * dependencies one by one needs no entry for it.
 */
const floatingUi = () => nodeResolve({ resolveOnly: [/^@floating-ui\//] });

const noticesOfBuiltIn = ({ moduleIds }) =>
  moduleIds.some((id) => id.includes('node_modules')) ? licenceNotices(moduleIds) : '';

function minify(format, compress) {
  return terser({ ecma: 2022, compress: { passes: 2, ...compress }, format, maxWorkers: 1 });
}

/**
 * For code that an app's bundler minifies again. Terser would inline a function that is used once as
 * a closure made in each call, which esbuild cannot undo. The other two make the result compress better.
 */
const forBundlers = { reduce_funcs: false, hoist_funs: true, lhs_constants: false };

/**
 * Node prints the line that threw before an uncaught error's message. In a pipe, a line of over 64 kB
 * pushes the message out. So the data entry, which is the only one that large, gets short lines.
 */
function minifyModules() {
  const [whole, wrapped] = [false, 300].map((length) =>
    minify({ preserve_annotations: true, max_line_len: length }, forBundlers),
  );
  return {
    name: 'minify-modules',
    renderChunk(code, chunk, options) {
      return (chunk.name === 'data' ? wrapped : whole).renderChunk.call(this, code, chunk, options);
    },
  };
}

function modules(build) {
  const development = build === 'development';
  const input = Object.fromEntries(
    Object.entries(entries).map(([name, source]) => [name, join(root, source)]),
  );
  return {
    input,
    external: isExternal,
    // As package.json says of core/. A chunk then imports no other just for its side effects, which
    // esbuild would warn of.
    treeshake: { moduleSideEffects: (id) => !id.startsWith(join(root, 'core', sep)) },
    // Pure annotations are what lets an app's bundler drop the exports it does not use.
    plugins: [
      ownEntries,
      floatingUi(),
      typescript(development),
      !development && compactStyles,
      !development && entryVariants,
      !development && inlineConstants,
      !development &&
        shortenNames({
          entries: Object.values(input),
          tools: [tools, editorPlugin].flatMap((bundle) => Object.values(bundle.input)),
        }),
      !development && minifyModules(),
    ],
    output: {
      dir: join(root, 'dist', build),
      chunkFileNames: 'chunks/[name].js',
      manualChunks: development ? chunkByFolder : chunkByNeed(Object.values(input)),
      hoistTransitiveImports: false,
      minifyInternalExports: !development,
      banner: noticesOfBuiltIn,
      ...sourceMaps,
    },
  };
}

/** The entries that have a browser file beside the core's. */
const browserEntries = Object.entries({
  ...entries,
  live: 'core/live-with-stubs.ts',
  react: entries['react-browser'],
}).filter(
  ([name]) =>
    !['sconce', 'react-browser', 'server', 'data', 'stubs', 'simulated-forms'].includes(name),
);

/** The modules of lit-html that a page may import. They must share the core's copy of it. */
const litModules = Object.keys(readJson('node_modules/lit-html/package.json').exports)
  .map((path) => (path === '.' ? 'lit-html' : `lit-html${path.slice(1)}`))
  .filter((name) => !/private|polyfill/.test(name));

/** The files for a page without a bundler. In production their core is dist/sconce.min.js. */
function browserFiles(build) {
  const development = build === 'development';
  const [folder, ending] = development ? ['browser/development', '.js'] : ['browser', '.min.js'];
  const core = development ? `${folder}/sconce.js` : 'sconce.min.js';
  const litFile = (name) => `${folder}/${name === 'lit-html' ? 'lit-html/lit-html.js' : name}`;
  const input = Object.fromEntries([
    ...browserEntries.map(([name, source]) => [`${folder}/${name}${ending}`, join(root, source)]),
    // What elements.min.js is to production. The elements' own warnings are not in that file.
    ...(development ? [[`${folder}/elements.js`, join(root, 'elements/index.ts')]] : []),
    ...litModules.map((name) => [litFile(name), name]),
    // The one module whose Node build would be wrong here.
    [litFile('lit-html/is-server.js'), join(root, 'node_modules/lit-html/is-server.js')],
  ]);
  const imports = {
    sconce: core,
    ...Object.fromEntries(
      browserEntries.map(([name]) => [`sconce/${name}`, `${folder}/${name}${ending}`]),
    ),
    'sconce/elements/react': 'types/described/wrappers/react.js',
    'lit-html': litFile('lit-html'),
    'lit-html/': `${folder}/lit-html/`,
    // For elements.min.js, and whatever else imports the core by its path.
    ...(development && { 'sconce.min.js': core }),
  };
  return {
    input,
    external: /^react($|\/)/,
    preserveEntrySignatures: 'strict',
    plugins: [
      ownEntries,
      typescript(development, true),
      !development && compactStyles,
      !development && inlineConstants,
      // lit-html's Node build is its browser build plus a check for `document`, so these files can be
      // imported anywhere.
      nodeResolve({ exportConditions: ['node', build] }),
      sharedCore(join(root, entries.sconce), core),
      importMap(`${folder}/import-map.json`, imports),
      !development && minify({ comments: /^!/ }),
    ],
    output: {
      dir: join(root, 'dist'),
      entryFileNames: '[name]',
      chunkFileNames: `${folder}/chunks/[name]${ending}`,
      hoistTransitiveImports: false,
      // The core has lit-html's licence, and no file works without the core.
      banner: ({ fileName, moduleIds }) =>
        fileName === core || moduleIds.some((id) => /node_modules.(?!lit-html)/.test(id))
          ? licenceNotices(moduleIds)
          : '',
      ...sourceMaps,
    },
  };
}

/** All elements and `sconce/forms`. Whatever else they import is an export of sconce.min.js. */
const standaloneElements = {
  input: join(root, 'elements/index.ts'),
  plugins: [
    {
      name: 'public-core',
      resolveId: (id, importer) =>
        id === 'sconce' || (importer?.includes(`core${sep}forms${sep}`) && id.startsWith('../'))
          ? { id: './sconce.min.js', external: true }
          : null,
    },
    ownEntries,
    floatingUi(),
    typescript(false),
    compactStyles,
    minify({ comments: /^!/ }),
  ],
  output: {
    dir: join(root, 'dist'),
    entryFileNames: 'elements.min.js',
    banner: noticesOfBuiltIn,
    ...sourceMaps,
  },
};

/** The command and the Vite plugin. They load the app's own Sconce, and share no state with it. */
const tools = {
  input: {
    cli: join(root, 'cli/main.ts'),
    vite: join(root, 'cli/vite/index.ts'),
    'web-test-runner': join(root, 'cli/test-runner/index.ts'),
    // The process that serves one test file's live data.
    'test-backend': join(root, 'cli/test-runner/backend-process.ts'),
    // For scripts/build/declarations.mjs.
    'manifest-files': join(root, 'cli/commands/manifest/manifest-files.ts'),
    'embedded-worker': join(root, 'server/data/database/embedded-worker.ts'),
  },
  external: isExternal,
  treeshake: { moduleSideEffects: false },
  plugins: [typescript(false)],
  output: {
    dir: join(root, 'dist/production'),
    chunkFileNames: 'chunks/tools-[name].js',
    ...sourceMaps,
  },
};

/** An editor loads a plugin with `require`, and wants the function itself. */
const editorPlugin = {
  ...tools,
  input: { 'ts-plugin': join(root, 'cli/commands/check/editor-plugin.ts') },
  output: {
    dir: tools.output.dir,
    entryFileNames: '[name].cjs',
    format: 'cjs',
    exports: 'default',
    ...sourceMaps,
  },
};

/** The bundles of each part of dist/. */
export const bundles = {
  development: [modules('development')],
  production: [modules('production')],
  standalone: [browserFiles('production'), standaloneElements],
  'standalone-development': [browserFiles('development')],
  tools: [tools, editorPlugin],
};

export default Object.values(bundles).flat();
