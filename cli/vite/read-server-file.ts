import type { ESTree, Rollup } from 'vite';
import { readText } from '../project/read-text.js';
import { parseScript } from './parse-script.js';

const KINDS = ['model', 'query', 'mutation'] as const;

/** A model, a query or a mutation, where it is made and first exported. */
export interface Declared {
  readonly kind: (typeof KINDS)[number];
  readonly file: string;
  readonly name: string;
}

/** An export of another module. */
export interface Imported {
  readonly source: string;
  readonly name: string;
}

/** What one file says of its exports, without a look at any other. */
export interface ServerFile {
  /** By export. Undefined for one that is neither made by `sconce/data` nor passed on. */
  readonly named: Map<string, Declared | Imported | undefined>;
  /** The source of each `export *`. */
  readonly starred: string[];
}

export const nameOf = (node: ESTree.ModuleExportName): string =>
  node.type === 'Literal' ? node.value : node.name;

function bare(node: ESTree.Node | null): ESTree.Node | null {
  return node && /^(TSAs|TSSatisfies|Parenthesized)Expression$/.test(node.type)
    ? bare((node as ESTree.TSAsExpression).expression)
    : node;
}

/** By local name. That of a whole module is `*`. */
function importsOf({ body }: ESTree.Program): Map<string, Imported> {
  const imports = new Map<string, Imported>();
  for (const { source, specifiers } of body.filter((node) => node.type === 'ImportDeclaration')) {
    for (const specifier of specifiers) {
      const unnamed = specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*';
      const name = specifier.type === 'ImportSpecifier' ? nameOf(specifier.imported) : unnamed;
      imports.set(specifier.local.name, { source: source.value, name });
    }
  }
  return imports;
}

/** Which function of `sconce/data` the value calls, as `query()` or as `data.query()`, if any. */
function kindOf(
  value: ESTree.Node | null,
  imports: Map<string, Imported>,
): Declared['kind'] | undefined {
  const call = bare(value);
  if (call?.type !== 'CallExpression') {
    return undefined;
  }
  const { callee } = call;
  const [local, member] = (
    callee.type === 'MemberExpression' ? [callee.object, callee.property] : [callee]
  ).map((node) => (node.type === 'Identifier' ? node.name : ''));
  const imported = imports.get(local);
  const name = member === undefined ? imported?.name : imported?.name === '*' && member;
  return imported?.source === 'sconce/data' ? KINDS.find((kind) => kind === name) : undefined;
}

function outline(program: ESTree.Program, file: string): ServerFile {
  const imports = importsOf(program);
  const locals = new Map<string, Declared['kind'] | Declared | Imported | undefined>(
    [...imports].filter(([, { source }]) => /\.server\b/.test(source)),
  );
  const { named, starred }: ServerFile = { named: new Map(), starred: [] };

  function offer(name: string, local: string): void {
    const known = locals.get(local);
    const value = typeof known === 'string' ? { kind: known, file, name } : known;
    locals.set(local, value);
    named.set(name, value);
  }

  // Declarations come first, since a list of exports may stand above them.
  for (const node of program.body) {
    const declaration = node.type === 'ExportNamedDeclaration' ? node.declaration : node;
    const isExported = declaration !== node;
    if (declaration?.type === 'VariableDeclaration') {
      for (const { id, init } of declaration.declarations) {
        if (id.type === 'Identifier') {
          locals.set(id.name, kindOf(init, imports));
          if (isExported) {
            offer(id.name, id.name);
          }
        }
      }
    } else if (
      isExported &&
      (declaration?.type === 'FunctionDeclaration' || declaration?.type === 'ClassDeclaration')
    ) {
      named.set(declaration.id!.name, undefined);
    }
  }
  for (const node of program.body) {
    if (node.type === 'ExportDefaultDeclaration') {
      locals.set('default', kindOf(node.declaration, imports));
      offer('default', node.declaration.type === 'Identifier' ? node.declaration.name : 'default');
    } else if (node.type === 'ExportAllDeclaration' && node.exportKind !== 'type') {
      if (node.exported) {
        named.set(nameOf(node.exported), undefined);
      } else {
        starred.push(node.source.value);
      }
    } else if (node.type === 'ExportNamedDeclaration' && node.exportKind !== 'type') {
      const values = node.specifiers.filter(({ exportKind }) => exportKind !== 'type');
      for (const { local, exported } of values) {
        if (node.source) {
          named.set(nameOf(exported), { source: node.source.value, name: nameOf(local) });
        } else {
          offer(nameOf(exported), nameOf(local));
        }
      }
    }
  }
  return { named, starred };
}

/** By file. Each of a file's importers asks about it. */
const cache = new Map<string, { text: string; read: ServerFile }>();

/** The file is read, not run: it may need secrets or a database that a build does not have. */
export function readServerFile(context: Rollup.PluginContext, file: string): ServerFile {
  const text = readText(file);
  if (cache.get(file)?.text !== text) {
    cache.set(file, { text, read: outline(parseScript(context, text, file), file) });
  }
  return cache.get(file)!.read;
}
