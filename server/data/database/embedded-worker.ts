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
  | { error: Omit<StatementError, 'name'> };

const folder = workerData as string;
const port = parentPort!;

if (!existsSync(folder)) {
  // Made aside, so that a first start that is cut short leaves no half of a database.
  const draft = `${folder}-draft`;
  rmSync(draft, { recursive: true, force: true });
  await (await PGlite.create(draft)).close();
  renameSync(draft, folder);
}

const database = await PGlite.create(folder);
for (const converters of [database.parsers, database.serializers]) {
  Object.keys(converters).forEach((type) => (converters[type] = (text: string) => text));
}
database.onNotification((_channel, notification) => port.postMessage({ notification }));

async function perform(job: Job): Promise<TextResult | undefined> {
  if (job.type === 'query') {
    return database.query<(string | null)[]>(job.text, job.values, { rowMode: 'array' });
  }
  await (job.type === 'script' ? database.exec(job.text) : database.close());
}

let last = Promise.resolve();
port.on('message', (job: Job) => {
  last = last
    .then(() => perform(job))
    .then(
      (result) => port.postMessage({ result }),
      ({ message, code, detail, table, column, constraint }) =>
        port.postMessage({ error: { message, code, detail, table, column, constraint } }),
    );
});
