import { isDeepStrictEqual } from 'node:util';
import { counted } from '../counted.js';
import type { FoundTable } from './catalog.js';
import type { ColumnChange } from './column-change.js';
import type { Plan } from './plan.js';
import { quoteName, type TableSpec } from './table-spec.js';

/** The steps for a table's indexes over several columns. `changes` has each column but `id`. */
export async function planIndexes(
  plan: Plan,
  table: TableSpec,
  found: FoundTable | undefined,
  changes: ReadonlyMap<string, ColumnChange>,
): Promise<void> {
  const unclaimed = new Set(found?.indexes);
  for (const { columns, isUnique } of table.indexes ?? []) {
    const oldNames = columns.map((name) => (name === 'id' ? name : changes.get(name)!.oldName));
    const same = [...unclaimed].find(
      (index) => index.isUnique === isUnique && isDeepStrictEqual(index.columns, oldNames),
    );
    if (unclaimed.delete(same!)) {
      continue;
    }
    // After a refusal, the values may not be convertible to their new types.
    if (isUnique && found !== undefined && plan.refusals.length === 0) {
      const values = `(${columns.map((name) => changes.get(name)?.value ?? 'stored.id').join(', ')})`;
      const repeats = await plan.count(
        found.name,
        `${values} is not null`,
        `count(*) - count(distinct ${values})`,
      );
      if (repeats > 0) {
        plan.refusals.push(
          `${table.name} is now unique by ${columns.join(' and ')}, but would repeat those values in ${counted(repeats, 'row')}.\n` +
            'Make the values differ first.',
        );
      }
    }
    plan.changes.push(
      `create ${isUnique ? 'unique ' : ''}index ${plan.freeName(table.name, ...columns)} ` +
        `on ${quoteName(table.name)} (${columns.map(quoteName).join(', ')})`,
    );
  }
  unclaimed.forEach(({ name }) => plan.removals.push(`drop index ${quoteName(name)}`));
}
