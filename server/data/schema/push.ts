import {
  CHANNEL,
  type Driver,
  type Session,
  type StatementError,
  Unavailable,
} from '../database/driver.js';
import { pollingNotice } from './existing-table.js';
import { findExposure } from './exposure.js';
import { advanceIds } from './id-sequences.js';
import { makePlan, type SchemaRequest } from './make-plan.js';
import { marksOf } from './newer-tables.js';
import type { Plan } from './plan.js';
import { underLock } from './schema-transaction.js';
import { Busy, retryingLocks } from './table-locks.js';

/** How long a change may wait for its tables, in ms: in all, and before it takes them one at a time. */
export const LOCK_TIME = 30_000;
const TIME_FOR_ALL_AT_ONCE = 3000;
/** An `existing` table can do without its triggers, so a start does not wait long for it. */
const TIME_FOR_TRIGGERS = 5000;

export function requireSafe(plan: Plan): Plan {
  if (plan.refusals.length > 0) {
    throw new Error(`${plan.refusals.join('\n\n')}\n\nNothing was changed.`);
  }
  return plan;
}

async function run(session: Session, statements: readonly string[]): Promise<void> {
  for (const statement of statements) {
    await session.query(statement).catch((cause: StatementError) => {
      const advice =
        cause.code === '42501'
          ? '\nGrant this role that privilege, or run `sconce db push` as a role that has it.'
          : '';
      const shown =
        statement.length > 300 ? `${statement.split('\n')[0].slice(0, 300)}…` : statement;
      throw new Error(
        `The database refused \`${shown}\`: ${cause.message}${advice}\nNothing was changed.`,
        {
          cause,
        },
      );
    });
  }
}

interface Application {
  readonly timeLimit: number;
  /** Applies the change to this table alone, if it involves no other. */
  readonly only?: string;
  /** Tables to lock although they may not change, and what to check once they are locked. */
  readonly also?: { readonly locked: readonly string[]; check(): Promise<void> };
}

/** Applies all of a plan, or refuses all of it. */
export function applyTables(
  session: Session,
  request: SchemaRequest,
  { timeLimit, only, also }: Application,
): Promise<Plan> {
  return retryingLocks(session, timeLimit, async (lock) => {
    let plan = await makePlan(session, request);
    if (also === undefined) {
      requireSafe(plan);
    }
    const altered = only === undefined ? [...plan.altered, ...(also?.locked ?? [])] : [only];
    await lock({ altered, referred: only === undefined ? plan.referred : [] });
    if (altered.length > 0) {
      await also?.check();
      // What made it safe must still hold when it is applied.
      plan = await makePlan(session, request);
    }
    const { statements, preparations, separable } = requireSafe(plan);
    await run(
      session,
      only === undefined ? statements : [...preparations, ...(separable.get(only) ?? [])],
    );
    // The tables of an import are as old as its file.
    if (also === undefined) {
      const applied = request.tables.filter(({ name }) => (only ?? name) === name);
      await run(session, marksOf(plan, applied));
    }
    if (altered.length > 0) {
      // A watch that waited for a table that was rewritten has found it empty.
      await session.query(`select pg_notify('${CHANNEL}', unnest($1::text[]))`, [altered]);
    }
    return plan;
  });
}

/** Steady traffic that uses two tables in both orders never leaves both free at once. */
async function applyUnderTraffic(driver: Driver, request: SchemaRequest): Promise<Plan> {
  const deadline = performance.now() + LOCK_TIME;
  const apply = (timeLimit: number, only?: string): Promise<Plan> =>
    underLock(driver, (session) => applyTables(session, request, { timeLimit, only }));
  try {
    return await apply(TIME_FOR_ALL_AT_ONCE);
  } catch (error) {
    if (!(error instanceof Busy)) {
      throw error;
    }
  }
  const whole = requireSafe(await underLock(driver, (session) => makePlan(session, request)));
  const done: string[] = [];
  try {
    if (whole.altered.size + whole.referred.size > 1) {
      for (const table of whole.separable.keys()) {
        await apply(deadline - performance.now(), table);
        done.push(table);
      }
    }
    await apply(deadline - performance.now());
    return whole;
  } catch (cause) {
    if (cause instanceof Unavailable) {
      throw cause;
    }
    const reason = (cause as Error).message.replace(/\s*Nothing was changed\.$/, '');
    const outcome =
      done.length > 0 ? `Only ${done.join(', ')} was changed.` : 'Nothing was changed.';
    throw new Error(`${reason}\n${outcome}`, { cause });
  }
}

/** Gives the tables that are left without working triggers. */
async function addTriggersToExisting(driver: Driver, plan: Plan): Promise<Set<string>> {
  const polled = new Set<string>();
  for (const [name, { triggerStatements, isPolled }] of plan.existing) {
    if (isPolled) {
      polled.add(name);
    } else if (triggerStatements.length > 0) {
      await underLock(driver, (session) =>
        retryingLocks(session, TIME_FOR_TRIGGERS, async (lock) => {
          await lock({ altered: [] });
          await session.script(triggerStatements.join('; '));
        }),
      ).catch((error: Error) => {
        const reason = error instanceof Busy ? 'it stayed in use' : error.message;
        polled.add(name);
        plan.warnings.push(
          pollingNotice(
            name,
            `its trigger could not be added: ${reason}. The next start tries again`,
          ),
        );
      });
    }
  }
  return polled;
}

/** Brings the database in line with the tables, and gives `driver` its layout. */
export async function pushSchema(
  driver: Driver,
  wanted: Omit<SchemaRequest, 'namedSchema'>,
): Promise<Plan> {
  const plan = await applyUnderTraffic(driver, { ...wanted, namedSchema: driver.namedSchema });
  const polled = await addTriggersToExisting(driver, plan);
  const own = wanted.tables.filter(({ existing }) => !existing);
  const existing = [...plan.existing];
  driver.layout = {
    searchPath: [...new Set(plan.catalog.searchPath)],
    withoutIdDefault: new Set(existing.flatMap(([name, one]) => (one.hasIdDefault ? [] : name))),
    polled,
    counted: new Set(own.flatMap(({ name, id }) => (id ? [] : name))),
  };
  const names = own.map(({ name }) => name);
  plan.warnings.push(
    ...(await underLock(driver, (session) => findExposure(session, names), 'read only')),
  );
  await advanceIds(driver, [...driver.layout.counted]);
  return plan;
}
