import type { TableSpec } from '../schema/table-spec.js';
import { mayBeCopies, type Origin, originOfCall } from './model-origin.js';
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

const origins = new Map<string, Origin>();
/** By a table in `tables`: the same model again, from a second copy of its module. */
const copies = new WeakMap<Table, Table[]>();

/** When the last edit was, if this is a development server. */
function lastEdit(): number | undefined {
  const hot = Reflect.get(globalThis, Symbol.for('sconce.hot')) as { edits: number } | undefined;
  // `sconce db` loads through a development server too, but runs each module once.
  return modelCollector() === undefined ? hot?.edits : undefined;
}

/**
 * A development server runs a file again after an edit, and may do so twice for one edit. All that
 * the file declared before the edit goes, so that a model that was renamed leaves no old self.
 */
function forgetReplaced(declared: string, now: Origin): void {
  for (const [name, { edits, file, position }] of origins) {
    const isReplaced =
      edits === now.edits
        ? name === declared && file === now.file && position === now.position
        : name === declared || file === now.file;
    if (isReplaced) {
      tables.delete(name);
      origins.delete(name);
    }
  }
}

/** `maker` is the function that the app has called. */
export function declare(table: Table, maker: (...parts: never[]) => unknown): void {
  const origin = originOfCall(maker, lastEdit());
  if (origin.edits !== undefined) {
    forgetReplaced(table.name, origin);
  }
  const first = tables.get(table.name);
  if (first === undefined) {
    origins.set(table.name, origin);
    tables.set(table.name, table);
    modelCollector()?.add(() => table.spec());
  } else if (mayBeCopies(origins.get(table.name)!, origin)) {
    copies.set(first, [...(copies.get(first) ?? []), table]);
  } else {
    throw new Error(`Two models have the name "${table.name}". Each needs a table of its own.`);
  }
  modelsVersion++;
}

/** Copies are compared only now, since a reference may name a model that is declared later. */
function specOf(table: Table): TableSpec {
  const spec = table.spec();
  if (copies.get(table)?.some((copy) => JSON.stringify(copy.spec()) !== JSON.stringify(spec))) {
    throw new Error(
      `Two models have the name "${table.name}", and their columns or indexes differ. If one is in a build that is older than its source, run \`sconce build\` again.`,
    );
  }
  return spec;
}

export function declaredTables(): TableSpec[] {
  return [...tables.values()].map(specOf);
}
