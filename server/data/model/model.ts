import { callable } from '../calls/callable.js';
import { checkRule } from '../calls/operation.js';
import { checkOptions } from '../check-options.js';
import { builder } from '../sql/kysely.js';
import { modelRecipes } from './model-operations.js';
import type { Columns, Model, ModelAccess, ModelOptions, RowOf } from './model-types.js';
import { declare } from './registry.js';
import { type Fields, Table, tableOf } from './table.js';

const ACTIONS = ['read', 'create', 'update', 'delete'];

/**
 * Declares a table. It is made, or brought up to date, when the database is first used.
 *
 * @example
 * export const Message = model('messages', { body: column.text() }, { access: { read: true } });
 */
export function model<const Name extends string, Of extends Columns>(
  name: Name,
  columns: Of,
  options: ModelOptions<RowOf<NoInfer<Of>>> = {},
): Model<Name, Of> {
  checkOptions(`model('${name}')`, options, [
    'access',
    'id',
    'unique',
    'index',
    'existing',
    'renamedFrom',
  ]);
  const table = new Table(name, columns, options);
  const { access = {} } = options;
  const rules =
    access === 'public' ? Object.fromEntries(ACTIONS.map((one) => [one, true])) : access;
  checkOptions(`The access of ${name}, if not 'public',`, rules, ACTIONS);
  Object.entries(rules).forEach(([action, rule]) => checkRule(`access.${action} of ${name}`, rule));

  const recipes = Object.entries(modelRecipes(table, rules as ModelAccess<Fields>));
  const selection = [...table.columns.keys()].map((column) => `${name}.${column}`);
  const made = {
    ...Object.fromEntries(recipes.map(([method, recipe]) => [method, callable(recipe)])),
    select: () =>
      builder()
        .selectFrom(name as string)
        .select(selection),
  };
  tableOf.set(made, table);
  declare(table, model);
  return made as unknown as Model<Name, Of>;
}
