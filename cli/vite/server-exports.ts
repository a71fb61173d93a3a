import type { ESTree, Rollup } from 'vite';
import { readText } from '../read-text.js';
import { isServerFile } from './server-files.js';

const KINDS = ['model', 'query', 'mutation'] as const;

/** A model, a query or a mutation, where it is made and first exported. */
export interface Declared {
  readonly kind: (typeof KINDS)[number];
  readonly file: string;
  readonly name: string;
}

export const nameOf = (node: ESTree.ModuleExportName): string =>
  node.type === 'Literal' ? node.value : node.name;

function bare(node: ESTree.Node | null | undefined): ESTree.Node | null | undefined {
  return node && /^(TSAs|TSSatisfies|Parenthesized)Expression$/.test(node.type)
    ? bare((node as ESTree.TSAsExpression).expression)
    : node;
}

/**
 * What a browser may import from a server file, by export. The file is read, not run: it may need
 * secrets or a database that a build does not have.
 */
export async function serverExports(
  context: Rollup.PluginContext,
  file: string,
  importers: readonly string[] = [],
): Promise<Map<string, Declared>> {
  const lang = /\.[cm]?([jt]sx?)$/.exec(file)![1] as 'ts';
  const { body } = context.parse(readText(file), { lang });
  /** What `sconce/data` is called here: `query`, or `data.query`. */
  const makers = new Map<string, Declared['kind']>();
  const locals = new Map<string, Declared | Declared['kind']>();
  const found = new Map<string, Declared>();

  async function exportsOf(source: string): Promise<Map<string, Declared>> {
    const id = (await context.resolve(source, file, { skipSelf: false }))?.id;
    return id && isServerFile(id) && !importers.includes(id)
      ? serverExports(context, id, [...importers, file])
      : new Map();
  }

  function kindOf(value: ESTree.Node | null | undefined): Declared['kind'] | undefined {
    const call = bare(value);
    const callee = call?.type === 'CallExpression' ? call.callee : undefined;
    const parts = callee?.type === 'MemberExpression' ? [callee.object, callee.property] : [callee];
    return makers.get(parts.map((part) => (part as { name?: string } | undefined)?.name).join('.'));
  }

  function offer(name: string, local: string): void {
    const known = locals.get(local);
    const declared = typeof known === 'string' ? { kind: known, file, name } : known;
    if (declared !== undefined) {
      locals.set(local, declared);
      found.set(name, declared);
    }
  }

  for (const node of body.filter((each) => each.type === 'ImportDeclaration')) {
    const others = /\.server\b/.test(node.source.value)
      ? await exportsOf(node.source.value)
      : undefined;
    for (const specifier of node.specifiers) {
      const local = specifier.local.name;
      const name = specifier.type === 'ImportSpecifier' ? nameOf(specifier.imported) : 'default';
      for (const kind of node.source.value === 'sconce/data' ? KINDS : []) {
        if (specifier.type === 'ImportNamespaceSpecifier' || name === kind) {
          makers.set(name === kind ? local : `${local}.${kind}`, kind);
        }
      }
      if (others?.has(name) && specifier.type !== 'ImportNamespaceSpecifier') {
        locals.set(local, others.get(name)!);
      }
    }
  }
  for (const node of body) {
    const declaration = node.type === 'ExportNamedDeclaration' ? node.declaration : node;
    for (const { id, init } of declaration?.type === 'VariableDeclaration'
      ? declaration.declarations
      : []) {
      const kind = kindOf(init);
      if (kind !== undefined && id.type === 'Identifier') {
        locals.set(id.name, kind);
        if (declaration !== node) {
          offer(id.name, id.name);
        }
      }
    }
  }
  for (const node of body) {
    if (node.type === 'ExportDefaultDeclaration') {
      const kind = kindOf(node.declaration);
      if (kind !== undefined) {
        locals.set('default', kind);
      }
      offer('default', node.declaration.type === 'Identifier' ? node.declaration.name : 'default');
    } else if (
      node.type === 'ExportAllDeclaration' &&
      !node.exported &&
      node.exportKind !== 'type'
    ) {
      for (const [name, declared] of await exportsOf(node.source.value)) {
        if (name !== 'default' && !found.has(name)) {
          found.set(name, declared);
        }
      }
    } else if (node.type === 'ExportNamedDeclaration' && node.exportKind !== 'type') {
      const others = node.source && (await exportsOf(node.source.value));
      for (const { local, exported } of node.specifiers.filter(
        (one) => one.exportKind !== 'type',
      )) {
        if (!others) {
          offer(nameOf(exported), nameOf(local));
        } else if (others.has(nameOf(local))) {
          found.set(nameOf(exported), others.get(nameOf(local))!);
        }
      }
    }
  }
  return found;
}
