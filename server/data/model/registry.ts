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

export function declare(table: Table): void {
  // The development server runs an edited module again.
  if (tables.has(table.name) && !(Symbol.for('sconce.hot') in globalThis)) {
    throw new Error(`Two models have the name "${table.name}". Each needs a table of its own.`);
  }
  tables.set(table.name, table);
  modelsVersion++;
  modelCollector()?.add(() => table.spec());
}

export function declaredTables(): TableSpec[] {
  return [...tables.values()].map((table) => table.spec());
}
