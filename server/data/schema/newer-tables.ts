// An old process may start again in the middle of a deploy, or after a rollback. It must neither
// refuse the newer tables nor change them back under the new processes. So each table that is
// changed gets the time of the build that changed it, as a comment on one of Sconce's triggers.
import { parseStamp, runningBuild } from '../../app/running-build.js';
import type { FoundTable } from './catalog.js';
import { idTypeOf } from './plan-id.js';
import type { Plan } from './plan.js';
import { quoteName, quoteText, type TableSpec } from './table-spec.js';

/** When the running build was made. `sconce db`, `sconce dev` and scripts always apply their models. */
function buildTime(): string | undefined {
  const time = parseStamp(runningBuild())?.time;
  return time === undefined ? undefined : new Date(time).toISOString();
}

/** The statement that marks a table as changed by this build. A role that does not own it can have changed only its record. */
function markChanged(table: string): string {
  const time = quoteText(buildTime() ?? new Date().toISOString());
  const comment = `comment on trigger sconce_insert on ${quoteName(table)} is ${time}`;
  return `do ${quoteText(`begin ${comment}; exception when insufficient_privilege then null; end`)}`;
}

/** The statements that mark those of `tables` that `plan` changes, or that it makes for a build. */
export function marksOf(plan: Plan, tables: readonly TableSpec[]): string[] {
  return tables
    .filter(({ name, existing }) => {
      const old = plan.oldNames.get(name);
      return !existing && (old === undefined ? buildTime() !== undefined : plan.altered.has(old));
    })
    .map(({ name }) => markChanged(name));
}

/** Whether a model can read and write the table as it is. */
function fits(table: TableSpec, found: FoundTable): boolean {
  const own = new Map(table.columns.map((column) => [column.name, column]));
  return (
    found.name === table.name &&
    found.idType === idTypeOf(table) &&
    found.columns.every(({ name, type, optional, hasDefault }) => {
      const column = own.get(name);
      return own.delete(name) ? column!.type === type : optional || hasDefault;
    }) &&
    own.size === 0
  );
}

/** Whether a newer build has changed the table, in a way that this build's model can live with. */
export function isFromNewerBuild(table: TableSpec, found: FoundTable | undefined): boolean {
  const time = buildTime();
  return !!time && !!found?.changedAt && found.changedAt > time && fits(table, found);
}

export function newerTableNotice(table: string): string {
  return (
    `The table ${table} has been changed since this build was made (${buildTime()}), so it is used as it is. ` +
    "To change it to this build's model, run `sconce db push`."
  );
}
