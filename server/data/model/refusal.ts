import { CallError } from '../../../core/async/call-error.js';
import type { StatementError } from '../database/driver.js';
import { violatedColumns } from './blame.js';
import { tables } from './registry.js';

export interface FailedStatement {
  readonly text: string;
  readonly hasParameters: boolean;
  /** Whether it gave no id, and the one from the sequence was taken. */
  readonly isSequenceBehind: boolean;
}

interface Failure extends StatementError {
  /** Kysely's. */
  node?: { kind?: string };
}

/** By their errors. One that is only found at the commit has none. */
export const failedStatements = new WeakMap<object, FailedStatement>();

/** By SQLSTATE, what the statement's own text or a stored value may also have caused. */
const MALFORMED = new Map([
  ['22P02', 'A value does not have the form that its type needs.'],
  ['22007', 'A date or a time does not have the form that its type needs.'],
  ['22008', 'A date or a time is out of range.'],
  ['22009', 'A time zone is out of range.'],
  ['22015', 'An interval is out of range.'],
  ['22021', 'A value holds a character that cannot be stored.'],
  ['22P05', 'A value holds a character that cannot be stored.'],
  ['22025', 'A pattern must not end with a backslash.'],
  ['2201B', 'A regular expression is malformed.'],
  ['2201W', 'A limit must not be negative.'],
  ['2201X', 'An offset must not be negative.'],
]);

const UNFIT = new Map([
  ['22000', 'A value is not allowed for its type.'],
  ['22001', 'A value is too long for its column.'],
  ['22003', 'A number is out of range.'],
  ['44000', 'These values are not allowed.'],
  ['54000', 'A value is too long for a column with an index.'],
]);

function blaming(
  code: string,
  names: readonly string[],
  problemOf: (name: string) => string,
  otherwise: string,
): CallError {
  const problems = names.map((name) => [name, problemOf(name)]);
  return names.length === 0
    ? new CallError(code, otherwise)
    : new CallError(code, problems.map((pair) => pair.join(': ')).join(' '), {
        fields: Object.fromEntries(problems),
      });
}

function repeated(error: Failure): CallError {
  const names = violatedColumns(error);
  // An index that the app has added by hand is no promise of a model.
  const isNamed = names.length === 1 || tables.get(error.table ?? '')?.mayBeUniqueBy(names);
  return blaming(
    'conflict',
    isNamed ? names : [],
    (name) =>
      names.length === 1
        ? 'Already taken.'
        : `Already taken together with ${names.filter((one) => one !== name).join(' and ')}.`,
    'Another row has these values already.',
  );
}

function stillReferred(statement: FailedStatement | undefined): CallError {
  const change = /^\s*delete\b/i.test(statement?.text ?? '') ? '' : ' or get another key';
  return new CallError(
    'conflict',
    `Other rows refer to this one, so it cannot be deleted${change}.`,
  );
}

/**
 * Both ends of a foreign key have the same code, table and constraint. But in each language, the
 * message quotes two names for the end that refers, and three for the other.
 */
function isAtReferredEnd({ message }: Failure): boolean {
  const [said] = message.split('. The statement: ');
  return (said.match(/["«»“”„]/g) ?? []).length > 4;
}

function missing({ table = '', column }: Failure): CallError | undefined {
  const model = tables.get(table);
  // No caller of a model could have given these.
  if (column === 'id' || (column && model && !model.columns.has(column))) {
    return undefined;
  }
  return blaming('invalid', column ? [column] : [], () => 'Required.', 'A value is required.');
}

function failedCheck(error: Failure): CallError | undefined {
  // Without a constraint, a partition is missing.
  if (error.constraint === undefined) {
    return undefined;
  }
  const names = violatedColumns(error);
  const { kind } = tables.get(error.table ?? '')?.columns.get(names[0]) ?? {};
  const problem =
    names.length > 1
      ? 'These values are not allowed together.'
      : kind?.oneOf && error.constraint.startsWith('sconce_')
        ? kind.problem(undefined)!
        : 'Is not allowed.';
  return blaming('invalid', names, () => problem, 'A value is not allowed.');
}

function badValue(error: Failure, statement: FailedStatement | undefined): CallError | undefined {
  const { code = '', position } = error;
  const message = UNFIT.get(code) ?? (statement?.hasParameters ? MALFORMED.get(code) : undefined);
  return message && position === undefined ? new CallError('invalid', message) : undefined;
}

/**
 * What a caller may know of a statement that failed, if the caller can put it right. That is at most
 * the names of columns: PostgreSQL's own words may hold the statement, and the values of other rows.
 */
export function refusalOf(thrown: unknown): CallError | undefined {
  const error = Object(thrown) as Failure;
  const statement = failedStatements.get(error);
  if (error.message === 'no result' && error.node?.kind?.endsWith('QueryNode')) {
    return new CallError('not-found', 'There is no such row.');
  }
  switch (error.code) {
    case '23505':
      return statement?.isSequenceBehind ? undefined : repeated(error);
    case '23001':
      return stillReferred(statement);
    case '23503':
      return isAtReferredEnd(error)
        ? stillReferred(statement)
        : blaming(
            'conflict',
            violatedColumns(error),
            () => 'Refers to no row.',
            'A value refers to no row.',
          );
    case '23502':
      // `on delete set null` has met a required column.
      return /^\s*delete\b/i.test(statement?.text ?? '')
        ? stillReferred(statement)
        : missing(error);
    case '23514':
      return failedCheck(error);
    case '23P01':
      return blaming(
        'conflict',
        violatedColumns(error),
        () => 'Conflicts with another row.',
        'These values conflict with those of another row.',
      );
    case '21000':
      return /\bon conflict\b|^\s*merge\b/i.test(statement?.text ?? '')
        ? new CallError('invalid', 'Two of the given rows have the same key.')
        : undefined;
    case '55P03':
      return /\bnowait\b/i.test(statement?.text ?? '')
        ? new CallError('conflict', 'Another call is using this row. Try again shortly.')
        : undefined;
    case '42501':
      // A policy has refused a row. Any other cause is a grant that is missing.
      return error.routine === 'ExecWithCheckOptions'
        ? new CallError('forbidden', 'You are not allowed to write this row.')
        : undefined;
    default:
      return badValue(error, statement);
  }
}
