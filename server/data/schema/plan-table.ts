import { isFromNewerBuild, newerTableNotice } from './newer-tables.js';
import { planColumns } from './plan-columns.js';
import { idColumn, planIdChange, planIdRepair } from './plan-id.js';
import { planIndexes } from './plan-indexes.js';
import { Plan } from './plan.js';
import { forgetTable, recordTable } from './records.js';
import { quoteName, type TableSpec } from './table-spec.js';
import { createTriggers } from './triggers.js';

function planCreation(plan: Plan, table: TableSpec): void {
  const name = quoteName(table.name);
  const { apiRoles } = plan.catalog;
  plan.changes.push(`create table ${name} (${idColumn(table)})`);
  if (apiRoles.length > 0) {
    // Default privileges may have opened it to them, and they do not go through `access`.
    plan.changes.push(`revoke all on ${name} from ${apiRoles.map(quoteName).join(', ')}`);
  }
}

async function planSteps(plan: Plan, table: TableSpec): Promise<void> {
  const { name } = table;
  const found = plan.found(plan.oldNames.get(name));
  const [removals, changes, links] = [plan.removals.length, plan.changes.length, plan.links.length];
  const isRetyped = plan.retyped.has(name);
  if (found === undefined) {
    planCreation(plan, table);
  } else if (found.name !== name) {
    plan.changes.push(
      `alter table ${quoteName(found.name)} rename to ${quoteName(name)}`,
      forgetTable(found.name),
    );
  }
  if (found?.idType) {
    planIdRepair(plan, table, found);
  }
  if (isRetyped) {
    await planIdChange(plan, table, found!);
  }
  await planIndexes(plan, table, found, await planColumns(plan, table, found));
  plan.changes.push(
    ...createTriggers(name, found?.triggers ?? [], { isOurs: true, isOwner: true }),
  );
  const statements = [...plan.removals.slice(removals), ...plan.changes.slice(changes)];
  const isLinking = plan.links.length > links;
  if (statements.length === 0 && !isLinking && found?.isRecorded) {
    return;
  }
  const record = recordTable(table);
  plan.changes.push(record);
  if (found !== undefined) {
    plan.altered.add(found.name);
  }
  if (found?.name === name && !isLinking && !isRetyped) {
    plan.separable.set(name, [...statements, record]);
  }
}

/** The steps for one of Sconce's own tables, unless it is to stay as a newer build has made it. */
export async function planTable(plan: Plan, table: TableSpec): Promise<void> {
  if (!isFromNewerBuild(table, plan.found(plan.oldNames.get(table.name)))) {
    return planSteps(plan, table);
  }
  const trial = new Plan(plan.session, plan.catalog, []);
  plan.oldNames.forEach((old, name) => trial.oldNames.set(name, old));
  await planSteps(trial, table);
  if (trial.statements.length + trial.refusals.length > 0) {
    plan.warnings.push(newerTableNotice(table.name));
  }
}
