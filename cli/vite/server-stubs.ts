import type { IncomingMessage } from 'node:http';
import { relative } from 'node:path';
import type { Connect, ESTree, Plugin, Rollup } from 'vite';
import { slashed } from '../project/slashed.js';
import { suggest } from '../terminal/suggest.js';
import { nameOf, readServerFile } from './read-server-file.js';
import { isOwnScript } from './script-files.js';
import { serverExports } from './server-exports.js';
import { isForTests, isServerFile, moduleName } from './server-files.js';
import { isUnderTest } from './under-test.js';

export const STUBS = '/@sconce/stubs';
/** Vite would copy such a file as it is. */
const AS_ASSET = /\bnew\s+URL\s*\(\s*["'`]([^"'`]*\.server\.\w+|(?:[^"'`]*\/)?\.env)["'`]/;
/** With an editor's backup of it, and what Windows takes for the same name. */
const ENV_FILE = /[/\\]\.env[~. /\\]*($|[:?#])/i;

/** Each `namespace.name` under `node`. */
function* membersOf(namespace: string, node: unknown): Generator<[string, number]> {
  const { type, object, property, computed, start } = node as ESTree.MemberExpression;
  if (
    type === 'MemberExpression' &&
    !computed &&
    (object as { name?: string }).name === namespace
  ) {
    yield [(property as { name: string }).name, start];
  }
  for (const child of Object.values(node as object)) {
    if (typeof child === 'object' && child !== null) {
      yield* membersOf(namespace, child);
    }
  }
}

/** The exports that a statement takes from its source, each with its place. */
function namesTaken(
  node: ESTree.ImportDeclaration | ESTree.ExportNamedDeclaration,
  program: ESTree.Program,
): [string, number][] {
  return [...node.specifiers].flatMap((one): [string, number][] => {
    if (one.type === 'ImportNamespaceSpecifier') {
      return [...membersOf(one.local.name, program)];
    }
    const name = one.type === 'ImportSpecifier' ? one.imported : one.local;
    return [
      [
        one.type === 'ImportDefaultSpecifier' ? 'default' : nameOf(name as ESTree.ModuleExportName),
        one.start,
      ],
    ];
  });
}

/** A development server gives out any file of the project that it is asked for as a file. */
export function mustStayOnServer(request: IncomingMessage): boolean {
  const { pathname, searchParams } = new URL(request.url!.replace(/^\/+/, '/'), 'http://localhost');
  const path = pathname.replace(/%[\da-f]{2}/gi, (code) =>
    String.fromCharCode(parseInt(code.slice(1), 16)),
  );
  const isFile =
    [...searchParams.keys()].some((name) => name !== 't' && name !== 'import') ||
    request.headers['sec-fetch-dest']?.match(/document|frame|object|embed/) ||
    request.headers.accept?.includes('text/html') ||
    !isServerFile(path);
  return (
    ENV_FILE.test(path) ||
    /[/\\]\.sconce([/\\]|$)|[/\\]dist[/\\]+server[/\\]/i.test(path) ||
    (/\.server\.[cm]?[jt]sx?\b/i.test(path) && Boolean(isFile))
  );
}

const keepServerFiles: Connect.NextHandleFunction = (request, response, next) => {
  if (mustStayOnServer(request)) {
    response.writeHead(403, { 'content-type': 'text/plain' }).end('That file stays on the server.');
  } else {
    next();
  }
};

/** Gives the browser stubs in place of each `*.server.ts`, and nothing else of it. */
export function serverStubs(): Plugin[] {
  let root: string;
  const shown = (file: string): string => slashed(relative(root, file));

  async function stubsOf(context: Rollup.PluginContext, id: string): Promise<string> {
    // The stubs import none of the files that they stand for, so Vite would not know of an edit to one.
    const offered = await serverExports(context, id, (file) => context.addWatchFile(file));
    const stubs = [...offered].map(([exported, { kind, file, name }], at) => {
      const module =
        moduleName(root, file) ?? context.error(`${shown(file)} must be in src/ to be served.`);
      const address = JSON.stringify(`${module}/${name}`);
      const stub =
        kind === 'model' ? `modelStub(${address})` : `functionStub(${address}, '${kind}')`;
      return `const stub${at} = /* @__PURE__ */ ${stub};\nexport { stub${at} as ${JSON.stringify(exported)} };\n`;
    });
    return `import { functionStub, modelStub } from '${STUBS}';\n${stubs.join('')}`;
  }

  const applyToEnvironment: Plugin['applyToEnvironment'] = ({ config }) =>
    config.consumer === 'client';
  const replace: Plugin = {
    name: 'sconce:stubs',
    enforce: 'pre',
    applyToEnvironment,
    configResolved(config) {
      root = config.root;
    },
    configureServer: (server) => void server.middlewares.use(keepServerFiles),
    async resolveId(source, importer, options) {
      const isScan = (options as { scan?: boolean }).scan;
      if (source === STUBS) {
        return this.resolve(
          './stubs.js',
          (await this.resolve('sconce/live', `${root}/index.html`))!.id,
        );
      }
      if (isScan && /\.server(\.\w+)?$/.test(source)) {
        // Vite looks for packages to prepare for the browser. A server file's are not among them.
        return '\0sconce-server-file';
      }
      if (source === 'sconce/data' && importer && !isScan) {
        this.error(
          `${shown(importer)} imports sconce/data, which runs only on the server. ` +
            'Give the file a name that ends in .server.ts, or import from sconce/live.',
        );
      }
    },
    async load(id) {
      if (ENV_FILE.test(id)) {
        this.error(
          `${shown(id)} would put .env into the browser's code. For a public value, use import.meta.env.VITE_NAME.`,
        );
      }
      if (isServerFile(id)) {
        if (isForTests(id) && !isUnderTest(this.environment.getTopLevelConfig())) {
          this.error(
            `${shown(id)} is served only to tests. For the app, take .test out of its name.`,
          );
        }
        return /[?#]/.test(id)
          ? this.error(`${shown(id)} would put a server file into the browser's code.`)
          : stubsOf(this, id);
      }
    },
    transform(code, id) {
      const asset = isOwnScript(id) && AS_ASSET.exec(code);
      if (asset) {
        this.error(`new URL() would put ${asset[1]} into the browser's code.`, asset.index);
      }
    },
  };
  // After TypeScript is gone, and with it each import of a type.
  const check: Plugin = {
    name: 'sconce:server-imports',
    enforce: 'post',
    applyToEnvironment,
    async transform(code, id) {
      if (!isOwnScript(id) || !/\.server\b/.test(code)) {
        return;
      }
      const program = this.parse(code);
      for (const node of program.body) {
        const isTaking =
          node.type === 'ImportDeclaration' || node.type === 'ExportNamedDeclaration';
        const file = isTaking && node.source && (await this.resolve(node.source.value, id))?.id;
        if (file && isServerFile(file) && !file.includes('?')) {
          const offered = await serverExports(this, file);
          const [name, place] = namesTaken(node, program).find(([one]) => !offered.has(one)) ?? [];
          if (name !== undefined) {
            const problem = readServerFile(this, file).named.has(name)
              ? 'which stays on the server. Move what both sides need to another file.'
              : `which gives a browser nothing of that name.${suggest(name, [...offered.keys()])}`;
            this.error(
              `${shown(id)} imports "${name}" from ${shown(file)}, ${problem} A browser gets only ` +
                'the exports that are made by calling model(), query() or mutation().',
              place,
            );
          }
        }
      }
    },
  };
  return [replace, check];
}
