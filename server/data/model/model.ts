import { callable } from '../calls/callable.js';
import { checkRule, isOpen } from '../calls/operation.js';
import { checkOptions } from '../check-options.js';
import { builder } from '../sql/kysely.js';
import { guardSelect } from './guard-select.js';
import { modelRecipes, type Rules } from './model-operations.js';
import type { Columns, IdOf, JudgedRow, Model, ModelOptions } from './model-types.js';
import { declare } from './registry.js';
import { Table, tableOf } from './table.js';

const ACTIONS = ['read', 'create', 'update', 'delete'];

/**
 * Declares a database table, and gives you methods that read and write its rows.
 *
 * Export the model from a `*.server.ts` file. Sconce creates or migrates the table when the
 * database is first used. Browser code can import the model, and can call the methods that
 * `options.access` allows.
 *
 * @param name - The name of the table in the database.
 * @param columns - The columns by name, each made with a function of `column`. Every model also
 *   gets an `id`.
 * @param options - The access rules, the type of the id, indexes, and options for migrations.
 * @returns The model, with the methods `fetch`, `list`, `create`, `save`, `delete` and `select`.
 * @throws If a name, a column or an option is not valid.
 * @see docs/models.md#defining-a-model
 *
 * @example
 * export const Message = model('messages', { body: column.text() }, { access: { read: true } });
 */
export function model<
  const Name extends string,
  Of extends Columns,
  IdOption extends 'uuid' | 'text' | undefined = undefined,
  IsExisting extends boolean = false,
>(
  name: Name,
  columns: Of,
  options: ModelOptions<JudgedRow<NoInfer<Of>, IdOf<NoInfer<IdOption>>>, IdOption, IsExisting> = {},
): Model<Name, Of, IdOf<IdOption>, IsExisting> {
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

  const recipes = Object.entries(modelRecipes(table, rules as Rules));
  const selection = [...table.columns.keys()].map((column) => `${name}.${column}`);
  const made = {
    ...Object.fromEntries(recipes.map(([method, recipe]) => [method, callable(recipe)])),
    select() {
      const all = builder()
        .selectFrom(name as string)
        .select(selection);
      return isOpen((rules as Rules).read) ? all : all.withPlugin(guardSelect(name));
    },
  };
  tableOf.set(made, table);
  declare(table, model);
  return made as unknown as Model<Name, Of, IdOf<IdOption>, IsExisting>;
}
