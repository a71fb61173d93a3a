import { CallError } from '../../../core/async/call-error.js';
import type { MODEL_METHODS } from '../../../core/live/callable.js';
import { isRecord } from '../../../core/live/patch.js';
import { type Call, forbidden, isOpen, type Recipe, type User } from '../calls/operation.js';
import { whenReady } from '../calls/when-ready.js';
import { Clauses } from './filter.js';
import type { ListOptions } from './model-types.js';
import { readForm } from './read-form.js';
import { deleteRow, insertRow, selectRows, updateRow } from './rows.js';
import { type Fields, invalidFields, type Table } from './table.js';

type Rule<Given> = boolean | 'public' | ((given: { user: User | undefined } & Given) => unknown);
type Write = 'create' | 'update' | 'delete';

/** A model's `access`, whatever its columns are. */
export type Rules = { read?: Rule<unknown> } & { [Action in Write]?: Rule<{ row: Fields }> };

function checkListOptions(input: unknown = {}): ListOptions<Fields> {
  const known = ['where', 'orderBy', 'limit', 'offset'];
  if (!isRecord(input) || Object.keys(input).some((name) => !known.includes(name))) {
    throw new CallError('invalid', `list() takes an object with any of ${known.join(', ')}.`);
  }
  for (const name of ['limit', 'offset']) {
    const count = input[name];
    if (count !== undefined && !(Number.isSafeInteger(count) && (count as number) >= 0)) {
      throw new CallError('invalid', `${name} must be a whole number from 0 up.`);
    }
  }
  return input;
}

const hasGap = (filter: object): boolean =>
  Object.values(filter).some(
    (test) => test === undefined || ((isRecord(test) || Array.isArray(test)) && hasGap(test)),
  );

/** What a model's five methods do, for trusted code and for a visitor. */
export function modelRecipes(
  table: Table,
  access: Rules,
): Record<keyof typeof MODEL_METHODS, Recipe> {
  /** The filter of the rows that `user` may see, or `undefined` if that is none. */
  function visibleTo(user: User | undefined): Fields | undefined | Promise<Fields | undefined> {
    const { read } = access;
    return whenReady(typeof read === 'function' ? read({ user }) : read, (answer) => {
      if (typeof answer !== 'object' || answer === null) {
        return answer ? {} : undefined;
      }
      // `{ owner: user?.id }` for nobody.
      if (hasGap(answer)) {
        return undefined;
      }
      try {
        new Clauses(table).where(answer);
      } catch (cause) {
        const { message } = cause as Error;
        throw new Error(`The read rule of ${table.name} gave a bad filter: ${message}`, { cause });
      }
      return answer as Fields;
    });
  }

  const refuse = (action: keyof Rules): never =>
    forbidden(
      `${action} ${table.name}${access[action] === undefined ? `: it has no \`access.${action}\`` : ''}`,
    );

  const reading = {
    kind: 'query',
    isOpen: isOpen(access.read),
    admit: (user) => whenReady(visibleTo(user), (filter) => filter ?? refuse('read')),
  } satisfies Partial<Recipe>;

  const writing = (action: Write): Pick<Recipe, 'kind' | 'isOpen' | 'admit'> => ({
    kind: 'mutation',
    isOpen: isOpen(access[action]),
    admit: () => (access[action] ? {} : refuse(action)),
  });

  async function requireAllowed(
    action: Write,
    { grant, context }: Call,
    row: Fields,
  ): Promise<void> {
    const rule = access[action];
    if (grant && typeof rule === 'function' && !(await rule({ user: context.user, row }))) {
      forbidden(`${action} this row of ${table.name}`);
    }
  }

  /** False if there is no such row. It stays locked, so that it is still the row that was judged. */
  async function judgeStored(action: Write, call: Call, id: unknown): Promise<boolean> {
    if (!call.grant || isOpen(access[action])) {
      return true;
    }
    const [row] = await selectRows(table, { filters: [{ id }], isLocking: true });
    if (row !== undefined) {
      await requireAllowed(action, call, row);
    }
    return row !== undefined;
  }

  async function maySee({ grant, context }: Call, id: unknown): Promise<boolean> {
    if (!grant || reading.isOpen) {
      return true;
    }
    const filter = await visibleTo(context.user);
    return Boolean(filter) && (await selectRows(table, { filters: [{ id }, filter] })).length > 0;
  }

  return {
    fetch: {
      ...reading,
      validate: (id) => table.checkId(id),
      run: async (id, { grant = {} }) => (await selectRows(table, { filters: [{ id }, grant] }))[0],
    },
    list: {
      ...reading,
      validate: checkListOptions,
      run(input, { grant = {}, maxRows }) {
        const { where = {}, limit = Infinity, ...rest } = input as ListOptions<Fields>;
        // One row more than a visitor may have shows that there are too many.
        const most = Math.min(limit, maxRows + 1);
        const filters = [where, grant];
        return selectRows(table, { ...rest, filters, limit: most === Infinity ? undefined : most });
      },
    },
    create: {
      ...writing('create'),
      validate: (input) => table.checkFields(input, true),
      fromForm: (form) => readForm(table, form, true),
      async run(input, call) {
        const fields = input as Fields;
        const omitted = table.omittedFrom(fields);
        // With `undefined`, `row.owner === user?.id` would hold for nobody.
        const blanks = Object.fromEntries(omitted.map((name) => [name, null]));
        await requireAllowed('create', call, { ...blanks, ...fields }).catch((error: unknown) => {
          const lacking = omitted.filter((name) => table.columns.get(name)!.problem(null));
          // The rule has tripped over a null that its type rules out.
          throw error instanceof TypeError && lacking.length > 0
            ? invalidFields(lacking.map((name) => [name, 'Required.']))
            : error;
        });
        const row = await insertRow(table, fields);
        if (omitted.length > 0) {
          await requireAllowed('create', call, { ...row });
        }
        return row;
      },
    },
    save: {
      ...writing('update'),
      validate: (input) => table.checkFields(input, false),
      fromForm: (form) => readForm(table, form, false),
      async run(input, call) {
        const fields = input as Fields;
        const row =
          (await judgeStored('update', call, fields.id)) && (await updateRow(table, fields));
        if (!row) {
          throw new CallError(
            'not-found',
            `There is no row ${String(fields.id).slice(0, 100)} in ${table.name}.`,
          );
        }
        await requireAllowed('update', call, row);
        // Saving must not be a way to read.
        return (await maySee(call, row.id)) ? row : fields;
      },
    },
    delete: {
      ...writing('delete'),
      validate: (id) => table.checkId(id),
      fromForm: (form) => readForm(table, form, false).id,
      run: async (id, call) => (await judgeStored('delete', call, id)) && deleteRow(table, id),
    },
  };
}
