import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { root } from '../../scripts/root.mjs';

const ENTRY = 'library-entry:';
const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const elements = Object.keys(exports)
  .filter((path) => path.startsWith('./elements/') && exports[path].development)
  .map((path) => `sconce${path.slice(1)}`);
const directives = readdirSync(join(root, 'node_modules/lit-html/directives'))
  .filter((name) => name.endsWith('.js') && !name.startsWith('private-'))
  .map((name) => `lit-html/directives/${name}`);

/** What a reader may import in the editor, even if no sample does. */
const ALWAYS = [
  'sconce',
  ...['tags', 'streams', 'forms', 'router', 'hydrate', 'elements/theme.css'].map(
    (name) => `sconce/${name}`,
  ),
  'elements.min.js',
  ...elements,
  ...['', '/static.js', '/directive.js', '/async-directive.js'].map((name) => `lit-html${name}`),
  ...directives,
];

/** The published elements.min.js is a production build, which has no warnings to show. */
const allElements = {
  name: 'all-elements',
  setup(builder) {
    builder.onResolve({ filter: /^elements\.min\.js$/ }, ({ path }) => ({
      path,
      namespace: ENTRY,
    }));
    builder.onLoad({ filter: /./, namespace: ENTRY }, () => ({
      contents: `${elements.map((name) => `import '${name}';`).join('')}export { FormControl } from 'sconce/forms';`,
      resolveDir: root,
    }));
  },
};

/** An imported style sheet applies to the page, as it does with Vite. */
const styleSheets = {
  name: 'style-sheets',
  setup(builder) {
    builder.onLoad({ filter: /\.css$/ }, ({ path }) => ({
      contents: `document.head.appendChild(document.createElement('style')).textContent = ${JSON.stringify(readFileSync(path, 'utf8'))};`,
    }));
  },
};

async function frameSetUp() {
  const entryPoints = [join(root, 'site/frame/set-up.ts')];
  const options = { bundle: true, minify: true, write: false, ignoreAnnotations: true };
  return (await build({ entryPoints, ...options })).outputFiles[0].text;
}

/** Bundles Sconce's development build and the packages that samples import into `outdir`. */
export async function writeLibrary(imported, outdir) {
  const names = [...new Set([...ALWAYS, ...imported])];
  const { metafile } = await build({
    entryPoints: names.map((name, index) => ({ in: name, out: `entry${index}` })),
    absWorkingDir: root,
    outdir,
    entryNames: '[name]-[hash]',
    // Files then import each other by bare names, which an import map can point at `data:` URLs.
    publicPath: 'library',
    bundle: true,
    splitting: true,
    format: 'esm',
    // Names stay, because error messages quote them.
    minifyWhitespace: true,
    minifySyntax: true,
    conditions: ['development'],
    define: { location: 'sampleLocation', 'process.env.NODE_ENV': '"development"' },
    tsconfigRaw: {},
    metafile: true,
    plugins: [allElements, styleSheets],
  });
  const outputs = new Map(
    Object.entries(metafile.outputs).map(([path, { imports }]) => [
      `library/${basename(path)}`,
      imports.map((other) => `library/${basename(other.path)}`),
    ]),
  );
  const packages = names.map((name, index) => {
    const entry = [...outputs.keys()].find((file) => file.startsWith(`library/entry${index}-`));
    const files = new Set([entry]);
    for (const file of files) outputs.get(file).forEach((other) => files.add(other));
    return [name, [...files]];
  });
  const library = { setUp: await frameSetUp(), packages: Object.fromEntries(packages) };
  writeFileSync(join(outdir, 'index.json'), JSON.stringify(library));
}
