import type { TableSpec } from '../schema/table-spec.js';
import type { Table } from './table.js';

/** Set by `sconce db` while it loads an app's modules, which have a Sconce of their own. */
export interface ModelCollector {
  add(spec: () => TableSpec): void;
  refuseDatabase(): never;
}

export const COLLECTOR = Symbol.for('sconce.models');

export function modelCollector(): ModelCollector | undefined {
  return (globalThis as { [COLLECTOR]?: ModelCollector })[COLLECTOR];
}

export const tables = new Map<string, Table>();
/** Changes when the database may need to. */
export let modelsVersion = 0;

export function declaredTwice(name: string): Error {
  return new Error(`Two models have the name "${name}". Each needs a table of its own.`);
}

/** In development: after which edit, and where, each model was last declared. */
const origins = new Map<string, { edits: number; site: string | undefined }>();

/** The development server runs a module again after an edit, and so declares its models again. */
function isRedeclaration(name: string): boolean {
  const hot = Reflect.get(globalThis, Symbol.for('sconce.hot')) as { edits?: number } | undefined;
  if (hot?.edits === undefined) {
    return hot !== undefined;
  }
  const last = origins.get(name);
  // The frames are this function, `declare`, `model` and its caller.
  const site = /[^\s(]+:\d+/.exec(new Error().stack?.split('\n')[4] ?? '')?.[0];
  const isAgain = last?.edits !== hot.edits || last.site === site;
  if (isAgain) {
    origins.set(name, { edits: hot.edits, site });
  }
  return isAgain;
}

export function declare(table: Table): void {
  if (!isRedeclaration(table.name) && tables.has(table.name)) {
    throw declaredTwice(table.name);
  }
  tables.set(table.name, table);
  modelsVersion++;
  modelCollector()?.add(() => table.spec());
}

export function declaredTables(): TableSpec[] {
  return [...tables.values()].map((table) => table.spec());
}
