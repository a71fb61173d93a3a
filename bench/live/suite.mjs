import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import pg from 'pg';
import { startCluster } from '../../test/programs/postgres-cluster.mjs';
import { progress } from '../harness/progress.mjs';
import { markdownTable, round } from '../harness/report.mjs';
import { inTurn, summarize } from '../harness/statistics.mjs';
import { measureWrites } from './sustained-writes.mjs';

const PEER = 'Hand-written';
const CONTENDERS = {
  [PEER]: ['./hand-written.mjs'],
  tRPC: ['./trpc.mjs'],
  Sconce: ['./sconce.mjs', 'model'],
  'Sconce, raw SQL': ['./sconce.mjs', 'sql'],
};
/** `writes` are per round. Raw SQL is not narrowed by its filter, so it sits out the last. */
const LOADS = {
  '1 client': { clients: 1, rooms: 1, writes: 30, warmUp: 300 },
  '1,000 clients, one watch': { clients: 1000, rooms: 1, writes: 3, warmUp: 10 },
  '1,000 clients, a watch each': { clients: 1000, rooms: 1000, writes: 10, warmUp: 10 },
  '10,000 clients, one watch': { clients: 10_000, rooms: 1, writes: 1, warmUp: 1 },
};
/** Between writes, so that each is timed on servers at rest. */
const REST = 20;

async function start(cluster, name) {
  const [file, variant = ''] = CONTENDERS[name];
  const url = await cluster.createDatabase();
  const child = fork(new URL('server.mjs', import.meta.url), [file, url, variant], {
    execArgv: ['--expose-gc'],
  });
  const [port] = await once(child, 'message');
  const writer = new pg.Client(url);
  await writer.connect();
  await writer.query(
    "insert into messages (room, body) select 'room ' || n % 1000, 'A message of an ordinary length, number ' || n from generate_series(1, 50000) n; analyze",
  );
  const { watch } = await import(file);
  const inspect = async () => (child.send(''), (await once(child, 'message'))[0]);
  return { name, child, writer, inspect, watch: (room, onRows) => watch(port, room, onRows) };
}

/** Connects the clients. `write` then gives the ms until the last who watches the room has its row. */
async function connect({ watch, writer }, { clients, rooms }) {
  const stops = [];
  let awaited;
  const join = (index) =>
    new Promise((resolve) =>
      stops.push(
        watch(`room ${index % rooms}`, (rows) => {
          if (rows.length !== 50) throw new Error(`A client has ${rows.length} rows.`);
          resolve();
          if (rows[0].body === awaited?.body && --awaited.left === 0)
            awaited.resolve(performance.now());
        }),
      ),
    );
  for (let done = 0; done < clients; done += 100) {
    await Promise.all(Array.from({ length: Math.min(100, clients) }, (_, at) => join(done + at)));
  }
  let count = 0;
  return {
    stop: () => stops.forEach((stop) => stop()),
    async write() {
      await setTimeout(REST);
      const body = `A new message of an ordinary length, ${performance.now()}`;
      const arrival = new Promise(
        (resolve) => (awaited = { body, left: clients / rooms, resolve }),
      );
      const begun = performance.now();
      await writer.query('insert into messages (room, body) values ($1, $2)', [
        `room ${count++ % rooms}`,
        body,
      ]);
      return (await arrival) - begun;
    },
  };
}

async function measure(cluster, label, load, { rounds, wanted }) {
  const names = Object.keys(CONTENDERS).filter(wanted.contender);
  const entries = [];
  const results = {};
  async function timeAll(group) {
    for (const entry of group) {
      const empty = await entry.inspect();
      entry.clients = await connect(entry, load);
      for (let write = 0; write < load.warmUp; write++) await entry.clients.write();
      entry.loaded = await entry.inspect();
      results[entry.name] = {
        times: [],
        kilobytes: (entry.loaded.bytes - empty.bytes) / load.clients / 1000,
      };
    }
    for (let turn = 0; turn < rounds; turn++) {
      for (const { name, clients } of inTurn(group, turn)) {
        for (let write = 0; write < load.writes; write++)
          results[name].times.push(await clients.write());
      }
      progress(`live, ${label}`, turn + 1, rounds);
    }
    for (const { name, inspect, loaded, clients, child } of group) {
      results[name].runs = ((await inspect()).runs - loaded.runs) / results[name].times.length;
      clients.stop();
      child.kill();
    }
  }
  try {
    for (const name of names.filter((one) => load.rooms === 1 || !one.includes('raw'))) {
      entries.push(await start(cluster, name));
    }
    // One process cannot hold that many sockets for all contenders at once.
    for (const group of load.clients > 1000 ? entries.map((entry) => [entry]) : [entries])
      await timeAll(group);
  } finally {
    await Promise.all(entries.map(({ child, writer }) => (child.kill(), writer.end())));
  }
  return results;
}

export async function run(options) {
  const cluster = await startCluster();
  const all = {};
  let writes;
  try {
    for (const [label, load] of Object.entries(LOADS).filter(([name]) =>
      options.wanted.operation(name),
    )) {
      all[label] = await measure(cluster, label, load, options);
    }
    writes = await measureWrites(cluster, options);
  } finally {
    await cluster.remove();
  }
  const names = Object.keys(CONTENDERS).filter(options.wanted.contender);
  const table = (title, labels, cell) =>
    markdownTable([
      [title, ...names],
      ...labels.map((label) => [
        label,
        ...names.map((name) => (all[label][name] && cell(all[label][name])) || ''),
      ]),
    ]);
  const time = ({ times }) =>
    `${round(summarize(times).median)} ±${(summarize(times).spread * 100).toFixed(0)}%`;
  const ratio = (label, name) =>
    summarize(all[label][name].times).median / summarize(all[label][PEER].times).median;
  const [one, many, apart] = Object.keys(LOADS);
  return {
    tables: [
      Object.keys(all).length > 0 && table('From write to last client, ms', Object.keys(all), time),
      Object.keys(all).length > 0 &&
        table(
          'Server memory a connection, kB',
          Object.keys(all).filter((label) => label !== one),
          ({ kilobytes }) => round(kilobytes),
        ),
      writes,
    ].filter(Boolean),
    targets: () => [
      ...[one, many].flatMap((label) => [
        [`${label}, of hand-written`, ratio(label, 'Sconce'), 1.25],
        [`${label}, raw SQL, of hand-written`, ratio(label, 'Sconce, raw SQL'), 1.25],
      ]),
      ...[many, apart].map((label) => [`${label}: queries a write`, all[label].Sconce.runs, 1]),
    ],
  };
}
