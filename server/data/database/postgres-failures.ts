// Which failures can pass by themselves. Only those are `Unavailable`, and so are tried again.
import { CallError } from '../../../core/async/call-error.js';
import { type StatementError, Unavailable } from './driver.js';
import type { Shown } from './settings.js';
import { resultTooLarge } from './statement-limits.js';

/** From PostgreSQL or a pooler if it has a `severity`, and otherwise from pg or the network. */
export interface Failure extends StatementError {
  severity?: string;
}

/** Lost connections, shutdowns, too many connections, deadlocks and serialization failures. */
const PASSING = /^(08(?!P01)|57P0|53300|40001|40P01)/;
/** At connection: a wrong login, database or option. */
const WRONG_SETUP = /^(28|3D|42|22|0A|08P01|55P02)/;
/** A pooler gives one code to all of its own errors, so only their words tell them apart. */
const POOLER_CODE = /^(08P01|XX000)$/;
const POOLER_REFUSAL =
  /authentication|password|no such|not found|does not exist|unsupported|not allowed|login rejected|required|bad packet|query.timeout|transaction.timeout/i;
const BAD_CERTIFICATE = /CERT|^UNABLE_TO_|^INVALID_(CA|PURPOSE)$/;
const BAD_HANDSHAKE = /^SASL|does not support SSL|^ERR_(SSL|OSSL|TLS)_/;

function isFromPooler({ severity, routine, code = '' }: Failure): boolean {
  return severity !== undefined && routine === undefined && POOLER_CODE.test(code);
}

function unavailable(name: string, cause: Failure): Unavailable {
  return new Unavailable(`${name} is not available: ${cause.message || cause.code}`, { cause });
}

/** What to throw when a connection cannot be made. `variable` names the URL. */
export function connectionFailure(name: string, variable: string, cause: Failure): Error {
  const { message, code = '', severity } = cause;
  const refused = (advice: string): Error =>
    new Error(`${name} cannot be used: ${message}. ${advice}`, { cause });
  if (severity === undefined && BAD_CERTIFICATE.test(code)) {
    return refused(
      `Add sslrootcert=<the file of your provider's certificate authority> to ${variable}, or sslmode=no-verify to encrypt without checking the server.`,
    );
  }
  const isWrong = isFromPooler(cause)
    ? POOLER_REFUSAL.test(message)
    : severity === undefined
      ? BAD_HANDSHAKE.test(message) || BAD_HANDSHAKE.test(code)
      : WRONG_SETUP.test(code);
  return isWrong
    ? refused(`Check the user, password, database and options in ${variable}.`)
    : unavailable(name, cause);
}

/** What is known of the connection on which a statement failed. */
export interface Circumstances {
  readonly shown: Shown;
  readonly encoding: string;
  readonly isLost: boolean;
}

/** After a failover, the address may still lead to the server that is now a standby. */
export function isWriteToStandby({ code, routine }: Failure, shown: Shown): boolean {
  return (
    (code === '25006' && shown.in_hot_standby === 'on') ||
    // `begin read write`
    (code === '0A000' && routine === 'call_bool_check_hook')
  );
}

/** What to throw when a statement fails. */
export function statementFailure(
  name: string,
  cause: Failure,
  { shown, encoding, isLost }: Circumstances,
): Error {
  const { message, code = '', severity } = cause;
  if (code === 'ERR_STRING_TOO_LONG') {
    return resultTooLarge();
  }
  if (code === '25P03' || code === '25P04' || message === 'Query read timeout') {
    return new CallError('timeout', "The call took longer than the database's time-out allows.");
  }
  if (isWriteToStandby(cause, shown)) {
    return unavailable(name, cause);
  }
  if (code === '25006' && shown.transaction_read_only === 'on') {
    return new Error(
      `${name} takes no writes, since default_transaction_read_only is on. Turn it off for this role or database.`,
      { cause },
    );
  }
  if (code === '42501' && message.includes('session_replication_role')) {
    return new Error(
      `${name} does not let this role set session_replication_role. While that is "replica", references are not checked. ` +
        'Reset it for this role or database.',
      { cause },
    );
  }
  if (code === '22P05' && encoding !== 'UTF8') {
    return new CallError(
      'invalid',
      `A text has a character that the database cannot hold in its encoding, ${encoding}.`,
    );
  }
  const mayPass = isFromPooler(cause)
    ? !POOLER_REFUSAL.test(message)
    : severity === undefined
      ? isLost
      : PASSING.test(code);
  return mayPass ? unavailable(name, cause) : cause;
}
