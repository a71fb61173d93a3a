// Files that the `exports` of package.json give, under a condition, in place of an entry.

/** The entries that make form controls. */
const FORM_ENTRIES = ['forms', 'elements/field', 'elements/switch', 'elements/combobox'];

const DATA_IN_BROWSER =
  'sconce/data runs only on a server, so a browser cannot load a *.server.ts file as it is. ' +
  'Add sconce() to the plugins of your configuration: from sconce/testing/web-test-runner for ' +
  '@web/test-runner, or from sconce/vite for Vite and Vitest.';

/** For Node and Jest, which lack a bundler's `module` condition and may have a simulated DOM. */
const unbundled = (name) => {
  const up = '../'.repeat(name.split('/').length);
  return `import '${up}simulated-forms.js';\nexport * from '${up}${name}.js';\n`;
};

/**
 * Without the names, the importer would fail to link before this could throw. So does one that
 * imports a module of Node's. A server that resolves imports then still logs the one that it cannot.
 */
const dataInBrowser = (names) => `export let ${names.join(', ')};
const problem = () => import(/* @vite-ignore */ /* webpackIgnore: true */ '${DATA_IN_BROWSER}');
throw new Error('${DATA_IN_BROWSER}');
`;

/** A Rollup plugin for the production build. */
export const entryVariants = {
  name: 'entry-variants',
  generateBundle(_options, bundle) {
    const emit = (fileName, source) => this.emitFile({ type: 'asset', fileName, source });
    FORM_ENTRIES.forEach((name) => emit(`unbundled/${name}.js`, unbundled(name)));
    emit('data-in-browser.js', dataInBrowser(bundle['data.js'].exports));
  },
};
