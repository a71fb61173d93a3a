import { dirname } from 'node:path';
import type { ESTree, Plugin } from 'vite';
import { isModulePackage } from '../../project/element-packages.js';
import { findPackage } from '../../project/packages.js';
import { isOfPackage, packageNameOf, withoutQuery } from './package-imports.js';

type Statement = ESTree.ImportDeclaration | ESTree.ExportNamedDeclaration;

/** Whether Node may load what `source` names as CommonJS. */
function mayBeCommonJs(source: string, folder: string): boolean {
  const name = packageNameOf(source);
  const found = name === undefined ? undefined : findPackage(folder, name);
  const { exports = '' } = (found?.json ?? {}) as { exports?: unknown };
  const isOfCode = !/\.(css|json|wasm)$|\?/.test(source);
  return (
    found !== undefined &&
    isOfCode &&
    !isModulePackage(found) &&
    !JSON.stringify(exports).includes('"import":')
  );
}

/** The code of a function from Node's view of a package to a bundler's. */
function viewFor(file: string): string {
  // A bundler takes `default` from a compiled module, unless the importer is a module by Node's rules.
  const isByNode = /\.m[jt]s$/.test(file) || isModulePackage(findPackage(dirname(file)));
  const unwrapped = isByNode
    ? ''
    : ', ...(all.default?.__esModule && { default: all.default.default })';
  return `((all) => ({ __proto__: Object(all.default), ...all.default, ...all${unwrapped} }))`;
}

const keyOf = (name: ESTree.ModuleExportName): string =>
  JSON.stringify(name.type === 'Identifier' ? name.name : name.value);

/** The declarations that take the place of a statement's names. `view` is the variable that has the package. */
function bindingsOf({ specifiers }: Statement, view: string): string[] {
  return specifiers.map((each, at) => {
    switch (each.type) {
      case 'ImportNamespaceSpecifier':
        return `const ${each.local.name} = ${view};`;
      case 'ImportDefaultSpecifier':
        return `const ${each.local.name} = ${view}.default;`;
      case 'ImportSpecifier':
        return `const ${each.local.name} = ${view}[${keyOf(each.imported)}];`;
      default:
        return `const ${view}_${at} = ${view}[${keyOf(each.local)}]; export { ${view}_${at} as ${keyOf(each.exported)} };`;
    }
  });
}

/** The `import()` calls under `node` that name their module outright. */
function lazyImports(node: unknown): { source: string; end: number }[] {
  if (typeof node !== 'object' || node === null) {
    return [];
  }
  const { type, source, end } = node as ESTree.ImportExpression;
  return type === 'ImportExpression' && source.type === 'Literal'
    ? [{ source: String(source.value), end }]
    : Object.values(node).flatMap(lazyImports);
}

/**
 * Node finds only some of the names that a CommonJS package exports, and a bundler finds all. An element
 * package is written for a bundler, so on the server its imports are read from `module.exports`.
 */
export function namedImports(): Plugin {
  return {
    name: 'sconce:named-imports',
    // After TypeScript has become JavaScript.
    enforce: 'post',
    applyToEnvironment: ({ config }) => config.consumer === 'server',
    transform(code, id) {
      const file = withoutQuery(id);
      if (
        !/\.m?[jt]sx?$/.test(file) ||
        !/\b(im|ex)port\b/.test(code) ||
        !isOfPackage(this.environment.config.root, id)
      ) {
        return;
      }
      let program: ESTree.Program;
      try {
        program = this.parse(code);
      } catch {
        // It is CommonJS itself, or has an error that Vite reports.
        return;
      }
      const toView = viewFor(file);
      const edits = lazyImports(program)
        .filter(({ source }) => mayBeCommonJs(source, dirname(file)))
        .map(({ end }) => ({ start: end, end, text: `.then(${toView})` }));
      const head: string[] = [];
      for (const node of program.body) {
        const hasNames =
          (node.type === 'ImportDeclaration' || node.type === 'ExportNamedDeclaration') &&
          node.specifiers.length > 0;
        if (hasNames && node.source && mayBeCommonJs(node.source.value, dirname(file))) {
          const view = `__sconce_package_${node.start}`;
          // No line moves, so that an error keeps its place.
          const breaks = code.slice(node.start, node.end).replace(/[^\n]/g, '');
          const text = `import * as ${view}_all from ${JSON.stringify(node.source.value)};${breaks}`;
          edits.push({ start: node.start, end: node.end, text });
          head.push(`const ${view} = ${toView}(${view}_all);`, ...bindingsOf(node, view));
        }
      }
      for (const { start, end, text } of edits.sort((one, other) => other.start - one.start)) {
        code = code.slice(0, start) + text + code.slice(end);
      }
      return edits.length > 0
        ? { code: head.join(' ') + code.replace(/^#!/, '//'), map: null }
        : undefined;
    },
  };
}
