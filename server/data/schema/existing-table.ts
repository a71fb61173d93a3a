import { checkFit, type Relation } from './check-fit.js';
import { readColumns } from './existing-columns.js';
import { MISSING_TABLE_ADVICE } from './missing-table.js';
import type { Plan } from './plan.js';
import { quoteName, type TableSpec } from './table-spec.js';
import { CAN_ANNOUNCE, createTriggers, HAS_OUR_MARK, OUR_TRIGGERS } from './triggers.js';

/** What Sconce must know of a table that something else migrates. */
export interface ExistingTable {
  /** They are applied apart from the rest of a plan, since the app can run without them. */
  readonly triggerStatements: readonly string[];
  readonly isPolled: boolean;
  readonly hasIdDefault: boolean;
}

interface FoundRelation extends Relation {
  readonly oid: number;
  readonly schema: string;
  /** Its name with its schema, as SQL. */
  readonly fullName: string;
  readonly role: string;
  /** Whether row security applies to this role, with no policy to allow a row. */
  readonly hidesAllRows: boolean;
  readonly isOurs: boolean;
  readonly isOwner: boolean;
  readonly mayRead: boolean;
  readonly mayAddTriggers: boolean;
  readonly canAnnounce: boolean;
  readonly triggers: readonly string[];
}

const RELATION = `
select oid, (select nspname from pg_namespace where oid = relnamespace) as schema,
  format('%s.%I', relnamespace::regnamespace, relname) as "fullName",
  row_security_active(oid) and not exists (select from pg_policy where polrelid = class.oid) as "hidesAllRows",
  current_user as role, relkind in ('r', 'p') as "isTable", ${HAS_OUR_MARK} as "isOurs",
  pg_has_role(relowner, 'usage') as "isOwner",
  has_any_column_privilege(oid, 'select') as "mayRead",
  has_table_privilege(oid, 'trigger') as "mayAddTriggers",
  ${CAN_ANNOUNCE} as "canAnnounce",
  array(
    select tgname ${OUR_TRIGGERS} and (tgenabled = 'A' or tgenabled = 'O' and not pg_has_role(relowner, 'usage'))
  ) as triggers,
  coalesce((
    select jsonb_agg(array(select attname from pg_attribute where attrelid = indrelid and attnum = any(indkey[:indnkeyatts - 1])))
    from pg_index where indrelid = class.oid and indisunique and indisvalid and indpred is null and indexprs is null
  ), '[]') as "uniqueKeys"
from pg_class class where oid = to_regclass($1) and relkind in ('r', 'p', 'v', 'm', 'f')`;

export function pollingNotice(table: string, reason: string): string {
  return `Watches of ${table} poll every two seconds, since ${reason}.`;
}

/** Why the table cannot have triggers that work, if it needs any. */
function obstacleTo(plan: Plan, relation: FoundRelation): string | undefined {
  if (!relation.canAnnounce) {
    return 'a trigger would not see every write to it: it is a view, or a foreign, partitioned, inherited or replicated table';
  }
  if (plan.catalog.records.obstacle !== undefined) {
    return 'its trigger needs the schema _sconce';
  }
  return relation.mayAddTriggers
    ? undefined
    : 'this role may not add a trigger to it. To make them live, have its owner run ' +
        `\`grant trigger on ${relation.fullName} to ${quoteName(relation.role)}\`, and restart the app`;
}

/** Checks that a table fits its `existing` model. The only change that it plans is to add triggers. */
export async function planExisting(
  plan: Plan,
  table: TableSpec,
  namedSchema: string | undefined,
): Promise<void> {
  const { name } = table;
  const { rows } = await plan.session.query(RELATION, [quoteName(name)]);
  const relation = rows[0] as unknown as FoundRelation | undefined;
  if (relation === undefined) {
    const path = plan.catalog.searchPath.join(', ');
    plan.refusals.push(
      `The model ${name} is \`existing\`, but there is no table or view of that name in the search path (${path}).\n` +
        MISSING_TABLE_ADVICE,
    );
    return;
  }
  if (!relation.mayRead) {
    plan.refusals.push(
      `The role ${relation.role} may not read ${name}.\nHave its owner run \`grant select on ${relation.fullName} to ${quoteName(relation.role)}\`.`,
    );
    return;
  }
  if (namedSchema !== undefined && relation.schema !== namedSchema) {
    plan.refusals.push(
      `DATABASE_URL names the schema ${namedSchema}, which has no table ${name}. Sconce does not use ${relation.fullName} in its place.\n` +
        `Make the table in ${namedSchema}. To share the other one, remove \`?schema=\`, and give the role a search_path with both schemas.`,
    );
    return;
  }
  if (relation.hidesAllRows) {
    plan.warnings.push(
      `${name} has row security and no policy, so the role ${relation.role} sees none of its rows. Have its owner create a policy.`,
    );
  }
  plan.oldNames.set(name, name);
  const columns = await readColumns(plan.session, relation.oid);
  await checkFit(plan, table, relation, columns);
  const missing = createTriggers(name, relation.triggers, relation);
  const obstacle =
    missing.length > 0 || !relation.canAnnounce ? obstacleTo(plan, relation) : undefined;
  if (obstacle !== undefined) {
    plan.warnings.push(pollingNotice(name, obstacle));
  }
  plan.existing.set(name, {
    triggerStatements: obstacle === undefined ? missing : [],
    isPolled: obstacle !== undefined,
    hasIdDefault: Boolean(columns.get('id')?.hasDefault),
  });
}
