import { counted } from '../counted.js';
import type { FoundColumn } from './catalog.js';
import type { Plan } from './plan.js';
import { type ColumnSpec, quoteName } from './table-spec.js';

/** The steps for a column's foreign key. `value` is SQL for what each stored row will hold. */
export async function planReference(
  plan: Plan,
  table: string,
  { name, references }: ColumnSpec,
  found: FoundColumn | undefined,
  value: string,
): Promise<void> {
  const source = plan.oldNames.get(table);
  const target = references && plan.oldNames.get(references.table);
  const isRetyped = plan.retyped.has(references?.table ?? '');
  const old = found?.references;
  const isSameTarget = old && old.table === target && !found.refersElsewhere && !isRetyped;
  if (isSameTarget && old.onDelete === references!.onDelete) {
    return;
  }
  if (old !== undefined) {
    plan.removals.push(
      `alter table ${quoteName(source!)} drop constraint ${quoteName(found!.constraintName!)}`,
    );
    // Dropping a foreign key drops its triggers on the other table too.
    if (plan.found(old.table)) {
      plan.altered.add(old.table);
    }
  }
  if (references === undefined) {
    return;
  }
  // Rows that row security hides would look missing. PostgreSQL checks them when it adds the key.
  if (source !== undefined && !plan.found(target)?.hidesRows) {
    const isSame = isRetyped ? `target.id::text = ${value}::text` : `target.id = ${value}`;
    const strays = await plan.count(
      source,
      target && `not exists (select from ${quoteName(target)} target where ${isSame})`,
      `count(${value})`,
    );
    if (strays > 0) {
      plan.refusals.push(
        `${table}.${name} now refers to ${references.table}, which has no such id for ${counted(strays, 'row')}.\n` +
          (old !== undefined && target === undefined
            ? `If that is the new name of ${old.table}, add \`renamedFrom: '${old.table}'\` to its options. If not, correct those rows first.`
            : 'Correct those rows first.'),
      );
    }
  }
  if (plan.found(target)) {
    plan.referred.add(target!);
  }
  // Deferrable, so that an import can bring rows that refer to each other.
  plan.links.push(
    `alter table ${quoteName(table)} add constraint ${plan.freeName(table, name, 'reference')} ` +
      `foreign key (${quoteName(name)}) references ${quoteName(references.table)} (id) on delete ${references.onDelete} deferrable`,
  );
}
