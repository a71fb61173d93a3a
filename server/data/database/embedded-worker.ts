// PGlite blocks its thread while it works, so it gets one of its own.
import { existsSync, renameSync, rmSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { PGlite } from '@electric-sql/pglite';
import type { StatementError } from './driver.js';
import type { Field } from './values.js';

export type Job =
  | { type: 'query'; text: string; values: (string | null)[] }
  | { type: 'script'; text: string }
  | { type: 'close' };

export interface TextResult {
  fields: Field[];
  rows: (string | null)[][];
  rowCount?: number;
  command?: string;
}

/** Jobs are answered in order. */
export type Report =
  | { notification: string }
  | { result: TextResult | undefined }
  | { error: Omit<StatementError, 'name'>; isFatal: boolean };

const folder = workerData as string;
const port = parentPort!;

if (!existsSync(folder)) {
  // Made aside, so that a first start that is cut short leaves no half of a database.
  const draft = `${folder}-draft`;
  rmSync(draft, { recursive: true, force: true });
  await (await PGlite.create(draft)).close();
  renameSync(draft, folder);
}

const database = await PGlite.create(folder, {
  // Otherwise a checkpoint keeps the old WAL files, to use them again.
  startParams: [...PGlite.defaultStartParams, '-c', 'wal_recycle=off'],
});
for (const converters of [database.parsers, database.serializers]) {
  Object.keys(converters).forEach((type) => (converters[type] = (text: string) => text));
}
database.onNotification((_channel, notification) => port.postMessage({ notification }));

const BROKEN = 'The embedded database ran out of stack or memory in a statement.';
let isKnownBroken = false;

/** When its own stack or memory runs out, PGlite goes on to answer every statement with no rows. */
async function isBroken(): Promise<boolean> {
  return (isKnownBroken ||= await database.query('select 1').then(
    ({ rows }) => rows.length === 0,
    ({ code }: StatementError) => code !== '25P02',
  ));
}

async function perform(job: Job): Promise<TextResult | undefined> {
  // A commit may have been sent before the failure was heard.
  if (isKnownBroken) {
    throw new Error(BROKEN);
  }
  if (job.type !== 'query') {
    await (job.type === 'script' ? database.exec(job.text) : database.close());
    return undefined;
  }
  const result: TextResult = await database.query(job.text, job.values, { rowMode: 'array' });
  if (!result.command && (await isBroken())) {
    throw new Error(BROKEN);
  }
  return result;
}

let last = Promise.resolve();
port.on('message', (job: Job) => {
  last = last
    .then(() => perform(job))
    .then(
      (result) => port.postMessage({ result }),
      async ({ message, code, detail, schema, table, column, constraint, position, routine }) =>
        port.postMessage({
          error: { message, code, detail, schema, table, column, constraint, position, routine },
          isFatal: code === undefined && (await isBroken()),
        }),
    );
});
