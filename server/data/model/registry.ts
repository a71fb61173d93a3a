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

/** In development: where, and after which edit, a model was declared. */
interface Origin {
  readonly edits: number;
  readonly file: string;
  readonly position: string;
}

const origins = new Map<string, Origin>();

/** Where `maker` was called, if this is a development server. Only the stack can tell. */
function originOfCall(maker: (...parts: never[]) => unknown): Origin | undefined {
  const hot = Reflect.get(globalThis, Symbol.for('sconce.hot')) as { edits: number } | undefined;
  // `sconce db` loads through a development server too, but runs each module once.
  if (hot === undefined || modelCollector() !== undefined) {
    return undefined;
  }
  const trace = { stack: '' };
  Error.captureStackTrace(trace, maker);
  const [, file = '', position = ''] = /([^\s(]+):(\d+:\d+)/.exec(trace.stack) ?? [];
  return { edits: hot.edits, file, position };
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
  const origin = originOfCall(maker);
  if (origin !== undefined) {
    forgetReplaced(table.name, origin);
  }
  if (tables.has(table.name)) {
    throw new Error(`Two models have the name "${table.name}". Each needs a table of its own.`);
  }
  if (origin !== undefined) {
    origins.set(table.name, origin);
  }
  tables.set(table.name, table);
  modelsVersion++;
  modelCollector()?.add(() => table.spec());
}

export function declaredTables(): TableSpec[] {
  return [...tables.values()].map((table) => table.spec());
}
