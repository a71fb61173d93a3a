// Lets the other browser files use the core's internals, though the core is one file that exports
// only the public API.
//
// Rollup makes the core a chunk that exports both. This takes the internals out of its exports, and
// puts them on `html`, under a symbol that is different for each build. The other chunks then read
// them from there, so a file from another build fails with a message instead of a wrong function.
import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { transform } from 'esbuild';

const MISMATCH =
  ' needs the core from the same version of Sconce. Copy sconce.min.js and the folder dist/browser together.';

function symbolFor(chunks) {
  const hash = createHash('sha1');
  for (const { modules, exports } of Object.values(chunks)) {
    hash.update(exports.join());
    Object.values(modules).forEach(({ code }) => hash.update(code ?? ''));
  }
  return `Symbol.for('sconce.core.${hash.digest('hex').slice(0, 8)}')`;
}

/** Replaces statements of one line each, so that all else stays where the source map says it is. */
function replaceStatements(code, statements, replace) {
  return statements.reduceRight(
    (text, node) => text.slice(0, node.start) + replace(node) + text.slice(node.end),
    code,
  );
}

/** The core's code, and its internal exports that are variables. Only a getter keeps those live. */
function hideInternals(code, { body }, isPublic, symbol) {
  const variables = body
    .filter(({ type, kind }) => type === 'VariableDeclaration' && kind !== 'const')
    .flatMap(({ declarations }) => declarations.map(({ id }) => id.name));
  const list = body.findLast(({ type }) => type === 'ExportNamedDeclaration');
  const pairs = list.specifiers.map(({ local, exported }) => [local.name, exported.name]);
  const internals = pairs.filter(([, name]) => !isPublic(name));
  const live = internals.filter(([local]) => variables.includes(local)).map(([, name]) => name);
  const fields = internals.map(([local, name]) =>
    live.includes(name) ? `get ${name}() { return ${local}; }` : `${name}: ${local}`,
  );
  const exported = pairs.filter(([, name]) => isPublic(name)).map((pair) => pair.join(' as '));
  const [html] = pairs.find(([, name]) => name === 'html');
  const ending = `Object.defineProperty(${html}, ${symbol}, { value: { ${fields} } }); export { ${exported} };`;
  return { code: replaceStatements(code, [list], () => ending), live };
}

/** Another chunk's code, and what esbuild must write in place of each variable of the core. */
function readInternals(code, statements, { live, isPublic, symbol }) {
  const define = {};
  const [imports, exports, constants] = [[], [], []];
  for (const { imported, local, exported } of statements.flatMap((node) => node.specifiers)) {
    const name = (imported ?? local).name;
    const own = exported ? `__exported_${exported.name}` : local.name;
    if (exported) exports.push(`${own} as ${exported.name}`);
    if (isPublic(name)) imports.push(`${name} as ${own}`);
    else if (live.includes(name)) define[own] = `__core.${name}`;
    else constants.push(`${name}: ${own}`);
  }
  const isPublicOnly = constants.length + Object.keys(define).length === 0;
  const opening = (source) =>
    `import { ${isPublicOnly ? imports : ['html as __html', ...imports]} } from ${source};` +
    (isPublicOnly
      ? ''
      : `const __core = __html[${symbol}];` +
        `if (!__core) throw new Error(import.meta.url + '${MISMATCH}');` +
        `const { ${constants} } = __core;`) +
    (exports.length > 0 ? `export { ${exports} };` : '');
  const replace = (node) => (node === statements[0] ? opening(node.source.raw) : '');
  return { code: replaceStatements(code, statements, replace), define };
}

/**
 * A Rollup plugin that writes the module `core` and all that it imports as the file `fileName`.
 * Put it before the minifier.
 */
export function sharedCore(core, fileName) {
  // The other chunks wait for the core's, which says which internals are variables.
  let tellOfCore;
  let coreMade;
  return {
    name: 'shared-core',
    buildStart() {
      this.emitFile({ type: 'chunk', id: core, fileName, preserveSignature: 'allow-extension' });
    },
    outputOptions: (options) => ({
      ...options,
      manualChunks: (id) => (id === core ? 'core' : undefined),
    }),
    renderStart() {
      coreMade = new Promise((resolve) => (tellOfCore = resolve));
    },
    async renderChunk(code, chunk, _options, { chunks }) {
      const isPublic = (name) => this.getModuleInfo(core).exports.includes(name);
      const program = this.parse(code);
      if (chunk.fileName === fileName) {
        const symbol = symbolFor(chunks);
        const hidden = hideInternals(code, program, isPublic, symbol);
        tellOfCore({ live: hidden.live, isPublic, symbol });
        return { code: hidden.code, map: null };
      }
      const folder = posix.dirname(chunk.fileName);
      const statements = program.body.filter(
        ({ source, specifiers }) =>
          specifiers?.length > 0 && source && posix.join(folder, source.value) === fileName,
      );
      const reader = readInternals(code, statements, await coreMade);
      const { code: result, map } = await transform(reader.code, {
        define: reader.define,
        sourcemap: true,
      });
      return { code: result, map };
    },
  };
}
