import { counted } from '../counted.js';
import type { Session } from '../database/driver.js';
import { readCatalog } from './catalog.js';
import { checkPlace } from './check-place.js';
import { planExisting } from './existing-table.js';
import { idTypeOf } from './plan-id.js';
import { planTable } from './plan-table.js';
import { Plan } from './plan.js';
import { forgetTable, updateRecords } from './records.js';
import { quoteName, quoteText, type TableSpec } from './table-spec.js';

export interface SchemaRequest {
  readonly tables: readonly TableSpec[];
  /** Each is `table` or `table.column`. */
  readonly drops?: readonly string[];
  /** Tables to take as Sconce's own. */
  readonly adopted?: readonly string[];
  /** For a script that has imported only some models: whether the app has one for a table. */
  readonly hasModel?: (table: string) => boolean;
  /** The schema that the URL names. */
  readonly namedSchema: string | undefined;
}

/** The app has been started under the new name before it had `renamedFrom`, or older data was imported. */
async function planSteppingAside(plan: Plan, name: string, old: string): Promise<void> {
  const spare = `${name.slice(0, 50)}_empty`;
  plan.requireAllRows(name, `${name} is renamed from ${old}`);
  if ((await plan.count(name)) > 0) {
    plan.refusals.push(
      `${name} is renamed from ${old}, but both have rows.\nMove the rows into one with SQL, or remove \`renamedFrom\`.`,
    );
  }
  plan.altered.add(name);
  plan.changes.push(
    `alter table ${quoteName(name)} rename to ${quoteName(spare)}`,
    `update _sconce.tables set name = ${quoteText(spare)} where schema = current_schema() and name = ${quoteText(name)}`,
  );
}

/** Fills `plan.oldNames`, and gives the tables that have no model. */
async function matchTables(plan: Plan, { tables, hasModel }: SchemaRequest): Promise<string[]> {
  const isOthers = (name: string): boolean =>
    !tables.some((table) => table.name === name) && hasModel?.(name) === true;
  const unclaimed = new Set(
    plan.catalog.tables.map(({ name }) => name).filter((name) => !isOthers(name)),
  );
  for (const { name, renamedFrom: old } of tables) {
    const isFormer = unclaimed.has(old!) && !tables.some((table) => table.name === old);
    if (isFormer && unclaimed.has(name) && (await plan.count(old!)) > 0) {
      await planSteppingAside(plan, name, old!);
      unclaimed.delete(name);
    }
  }
  for (const side of ['name', 'renamedFrom'] as const) {
    for (const table of tables) {
      if (!plan.oldNames.has(table.name) && unclaimed.delete(table[side]!)) {
        plan.oldNames.set(table.name, table[side]!);
      }
    }
  }
  return [...unclaimed];
}

async function noteLeftover(plan: Plan, name: string, added: string[]): Promise<void> {
  const rows = await plan.count(name);
  const kept = `The table ${name} has no model. It is kept, with its ${counted(rows, 'row')}.`;
  plan.notes.push(
    `${kept} To use them, add \`renamedFrom: '${name}'\` to a model's options. To drop them, run \`sconce db push --drop ${name}\`.`,
  );
  if (rows > 0 && added.length > 0) {
    plan.doubts.push(
      `${kept} If ${added.join(' or ')} is its new name, add \`renamedFrom: '${name}'\` to that model's options before you add rows.`,
    );
  }
}

async function planLeftovers(plan: Plan, leftovers: string[], added: string[]): Promise<void> {
  const dropped = leftovers.filter((name) => plan.drops.delete(name));
  if (dropped.length > 0) {
    dropped.forEach((name) => plan.altered.add(name));
    plan.changes.push(
      `drop table ${dropped.map(quoteName).join(', ')}`,
      ...dropped.map(forgetTable),
    );
  }
  for (const name of leftovers.filter((each) => !dropped.includes(each))) {
    await noteLeftover(plan, name, added);
  }
  for (const name of plan.drops) {
    plan.refusals.push(
      `${name} cannot be dropped: it is still in a model, or is no table or column that Sconce made.`,
    );
  }
}

/** Refuses each table that has a model's name but is not Sconce's. */
function checkOwnership(plan: Plan, own: readonly TableSpec[], adopted: readonly string[]): void {
  for (const name of adopted) {
    const found = plan.found(name);
    if (found === undefined || !own.some((table) => plan.oldNames.get(table.name) === name)) {
      plan.refusals.push(
        `${name} cannot be adopted, since ${found ? 'no model that Sconce migrates has that name' : 'there is no such table'}.`,
      );
    } else if (found.idType === null) {
      plan.refusals.push(
        `${name} cannot be adopted, since its key is not a column \`id\` of the type bigint, uuid or text.\n` +
          "Change that with SQL, or add `existing: true` to the model's options.",
      );
    }
  }
  const isForeign = (name: string | undefined): boolean =>
    plan.catalog.relations.has(name!) && !plan.found(name);
  // A model that is being renamed would otherwise start on a new table, beside its restored rows.
  const foreign = own
    .map(({ name, renamedFrom }) => (isForeign(name) || plan.found(name) ? name : renamedFrom!))
    .filter(isForeign);
  if (foreign.length > 0) {
    const [schema] = plan.catalog.searchPath;
    plan.refusals.push(
      foreign
        .map((name) => `The schema ${schema} has a table or view ${name} that Sconce did not make`)
        .join('.\n') +
        ', or has no record of making. Sconce leaves such a table alone.\n' +
        "To keep the two apart, give the model another name. To use that table, which something else migrates, add `existing: true` to the model's options.\n" +
        'Only if Sconce made it, and it was restored without the schema _sconce, take it back with ' +
        `\`sconce db push ${foreign.map((name) => `--adopt ${name}`).join(' ')}\`.`,
    );
  }
}

/** It needs an open transaction. */
export async function makePlan(session: Session, request: SchemaRequest): Promise<Plan> {
  const { tables, drops = [], adopted = [] } = request;
  const catalog = await readCatalog(session, adopted);
  const plan = new Plan(session, catalog, drops);
  const own = tables.filter(({ existing }) => !existing);
  const { obstacle } = catalog.records;
  if (obstacle === undefined) {
    plan.preparations.push(...updateRecords(catalog.records));
    if (!catalog.records.hasSchema && catalog.apiRoles.length > 0) {
      plan.preparations.push(
        `revoke all on schema _sconce from ${catalog.apiRoles.map(quoteName).join(', ')}`,
      );
    }
  } else if (own.length > 0) {
    plan.refusals.push(obstacle);
    return plan;
  } else {
    plan.warnings.push(`${obstacle} Until then, a mutation that a page sends fails.`);
  }
  const leftovers = await matchTables(plan, request);
  checkPlace(plan, own, request.namedSchema);
  checkOwnership(plan, own, adopted);
  if (plan.refusals.length > 0) {
    return plan;
  }
  for (const table of tables) {
    if (table.existing) {
      await planExisting(plan, table, request.namedSchema);
      continue;
    }
    const idType = plan.found(plan.oldNames.get(table.name))?.idType;
    if (idType && idType !== idTypeOf(table)) {
      plan.retyped.add(table.name);
    }
  }
  for (const table of own) {
    await planTable(plan, table);
  }
  const added = own.map(({ name }) => name).filter((name) => !plan.oldNames.has(name));
  await planLeftovers(plan, leftovers, added);
  return plan;
}
