// What Sconce's trigger costs a writer: single-row inserts, each committed, while a server listens.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import pg from 'pg';
import { progress } from '../harness/progress.mjs';
import { markdownTable, round } from '../harness/report.mjs';
import { inTurn, summarize } from '../harness/statistics.mjs';
import { watch } from './sconce.mjs';

const LOADS = { '1 writer': 1, '16 writers': 16 };
const TABLES = { plain_messages: 'Without the trigger', messages: "A model's table" };
/** How long each table is written to in one round, in ms. */
const SPELL = 500;

async function writesPerSecond(writers, table) {
  const begun = performance.now();
  let count = 0;
  await Promise.all(
    writers.map(async (writer) => {
      while (performance.now() - begun < SPELL) {
        await writer.query(`insert into ${table} (room, body) values ($1, $2)`, [
          `room ${count++ % 1000}`,
          `A message of an ordinary length, number ${count}`,
        ]);
      }
    }),
  );
  return (count * 1000) / (performance.now() - begun);
}

async function measure(writers, label, rounds) {
  const tables = Object.keys(TABLES);
  const rates = Object.fromEntries(tables.map((table) => [table, []]));
  // The first round warms up.
  for (let turn = 0; turn <= rounds; turn++) {
    for (const table of inTurn(tables, turn)) {
      // Or the faster table would also be the larger.
      await writers[0].query(`truncate ${table}`);
      rates[table].push(await writesPerSecond(writers, table));
    }
    progress(`live, ${label}`, turn + 1, rounds + 1);
  }
  const [plain, model] = tables.map((table) => summarize(rates[table].slice(1)));
  const cell = ({ median, spread }) => `${round(median)} ±${(spread * 100).toFixed(0)}%`;
  return [label, cell(plain), cell(model), (model.median / plain.median).toFixed(2)];
}

/** The table of results, unless none of its loads is wanted. */
export async function measureWrites(cluster, { rounds, wanted }) {
  const loads = Object.entries(LOADS).filter(([label]) => wanted.operation(label));
  if (loads.length === 0) return undefined;
  const url = await cluster.createDatabase();
  const server = fork(new URL('server.mjs', import.meta.url), ['./sconce.mjs', url, 'model']);
  const writers = Array.from(
    { length: Math.max(...Object.values(LOADS)) },
    () => new pg.Client(url),
  );
  let stopWatching;
  try {
    const [port] = await once(server, 'message');
    // A watch makes the server listen. No write is in its room.
    await new Promise((resolve) => (stopWatching = watch(port, 'a quiet room', resolve)));
    await Promise.all(writers.map((writer) => writer.connect()));
    await writers[0].query('create table plain_messages (like messages including all)');
    const rows = [];
    for (const [label, count] of loads)
      rows.push(await measure(writers.slice(0, count), label, rounds));
    return markdownTable([
      ['Sustained writes a second', ...Object.values(TABLES), 'Ratio'],
      ...rows,
    ]);
  } finally {
    stopWatching?.();
    server.kill();
    await Promise.all(writers.map((writer) => writer.end()));
  }
}
