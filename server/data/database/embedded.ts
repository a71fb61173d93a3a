import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { installedVersion } from '../../peers/installed-version.js';
import { requirePeer } from '../../peers/require-peer.js';
import { CHANNEL, type Driver, type Listener, type Session, Unavailable } from './driver.js';
import { Upkeep } from './embedded-upkeep.js';
import type { Job, Report, TextResult } from './embedded-worker.js';
import { lockFolder } from './folder-lock.js';
import { toSentValues } from './statement-limits.js';
import { Turns } from './turns.js';
import { parseRows } from './values.js';

/** How long an abandoned statement may take to end before its thread is stopped, in ms. */
const GRACE = 250;
/** In MB. With this much, PostgreSQL's own check on endless recursion comes before the stack ends. */
const STACK_SIZE = 64;
/** How soon after its use the database is checked for upkeep, and how long that keeps one turn, in ms. */
const UPKEEP_DELAY = 100;
const UPKEEP_TURN = 25;

/** One life of the thread that runs PGlite. */
class Engine {
  readonly listeners = new Set<Listener>();
  readonly stopped: Promise<void>;
  failure: Error | undefined;
  #worker: Worker;
  #jobs: { resolve(result: TextResult | undefined): void; reject(error: Error): void }[] = [];

  constructor(folder: string) {
    const file = createRequire(import.meta.url).resolve('#embedded-worker');
    this.#worker = new Worker(file, {
      workerData: folder,
      execArgv: [],
      resourceLimits: { stackSizeMb: STACK_SIZE },
    })
      .on('message', (report: Report) => this.#hear(report))
      .on('error', (error) => this.#fail(error));
    this.stopped = new Promise((resolve) =>
      this.#worker.once('exit', () => resolve(this.#fail(new Error('Its thread ended.')))),
    );
  }

  send(job: Job): Promise<TextResult | undefined> {
    return new Promise((resolve, reject) => {
      if (this.failure !== undefined) {
        throw this.failure;
      }
      this.#jobs.push({ resolve, reject });
      this.#worker.ref();
      this.#worker.postMessage(job);
    });
  }

  readonly rows = async (text: string): Promise<Record<string, unknown>[]> => {
    const { fields, rows } = (await this.send({ type: 'query', text, values: [] }))!;
    return parseRows(fields, rows);
  };

  /** As a crash would: the next start recovers what was committed. */
  stop(): Promise<void> {
    this.#fail(new Error('It was restarted.'));
    this.#worker.ref();
    void this.#worker.terminate();
    return this.stopped;
  }

  #hear(report: Report): void {
    if ('notification' in report) {
      this.listeners.forEach((listener) => listener.onMessage(report.notification));
      return;
    }
    const job = this.#jobs.shift();
    if (this.#jobs.length === 0 && this.failure === undefined) {
      this.#worker.unref();
    }
    if ('error' in report) {
      job?.reject(Object.assign(new Error(report.error.message), report.error));
      if (report.isFatal) {
        void this.stop();
      }
    } else {
      job?.resolve(report.result);
    }
  }

  #fail(cause: Error): void {
    const failure = (this.failure ??= new Unavailable(
      `The embedded database is not available: ${cause.message}`,
      { cause },
    ));
    this.#jobs.splice(0).forEach(({ reject }) => reject(failure));
    const listeners = [...this.listeners];
    this.listeners.clear();
    listeners.forEach((listener) => listener.onLost(failure));
  }
}

const PGLITE = '@electric-sql/pglite';
const RECORD = 'pglite-version';

/** The version of PGlite that made the data in `folder`, if there is any. */
function makerOf(folder: string): string | undefined {
  const record = join(folder, RECORD);
  return existsSync(join(folder, 'postgres')) && existsSync(record)
    ? readFileSync(record, 'utf8').trim()
    : undefined;
}

/** PGlite cannot open the folder of another minor version, and does not say so. */
function checkVersion(folder: string, installed: string): void {
  const maker = makerOf(folder);
  if (maker === undefined) {
    writeFileSync(join(folder, RECORD), `${installed}\n`);
    return;
  }
  const minor = (version: string): string => version.split('.', 2).join('.');
  if (minor(maker) !== minor(installed)) {
    throw new Error(
      `The data in ${folder} was written by PGlite ${maker}, which ${installed} cannot open. Nothing was changed.\n` +
        `Install @electric-sql/pglite@${maker} and run \`sconce db export data.jsonl\`. Then move the folder ` +
        `aside, install ${installed} again, and run \`sconce db import data.jsonl\`.`,
    );
  }
}

export function openEmbedded(folder: string): Driver {
  const installed = installedVersion(PGLITE);
  // The version that made the data may always open it, or the data could not be exported.
  if (installed === undefined || installed !== makerOf(folder)) {
    requirePeer(PGLITE, 'Without DATABASE_URL, the embedded database', installed);
  }
  const unlock = lockFolder(folder);
  try {
    checkVersion(folder, installed!);
  } catch (error) {
    unlock();
    throw error;
  }
  const turns = new Turns(1);
  let current: Engine | undefined;
  let isClosed = false;
  const upkeep = new Upkeep(folder);
  let hasStarted = false;
  /** Defined from when upkeep is planned until it has ended. */
  let upkeepTimer: NodeJS.Timeout | undefined;
  let isUsedSinceCheck = false;

  function warnOfUpkeep(error: Error): void {
    if (!(error instanceof Unavailable)) {
      console.warn(`The embedded database in ${folder} could not be vacuumed: ${error.message}`);
    }
  }

  function planUpkeep(): void {
    isUsedSinceCheck = true;
    upkeepTimer ??= setTimeout(() => void keepUp(), UPKEEP_DELAY).unref();
  }

  /** It waits in line as a call does, so it comes between transactions, and under any load. */
  async function keepUp(): Promise<void> {
    let endTurn = await turns.take();
    isUsedSinceCheck = false;
    try {
      const steps = upkeep.steps(current!.rows);
      let since = performance.now();
      while (!isClosed && !(await steps.next()).done) {
        if (performance.now() - since > UPKEEP_TURN) {
          endTurn();
          endTurn = await turns.take();
          since = performance.now();
        }
      }
    } catch (error) {
      warnOfUpkeep(error as Error);
    }
    endTurn();
    upkeepTimer = undefined;
    if (isUsedSinceCheck) {
      planUpkeep();
    }
  }

  /** PGlite has one connection, so each user waits for it. */
  async function takeEngine(): Promise<[Engine, endTurn: () => void]> {
    const endTurn = await turns.take();
    try {
      if (isClosed) {
        throw new Unavailable('The embedded database is closed.');
      }
      if (current === undefined || current.failure !== undefined) {
        await current?.stopped;
        current = new Engine(join(folder, 'postgres'));
        await current.send({ type: 'script', text: `listen ${CHANNEL}` }).catch((cause: Error) => {
          // Not `Unavailable`: what keeps it from starting does not pass by itself.
          throw new Error(
            `${cause.message}\nIt could not open ${folder}. Check that the folder is not damaged and can be written to.`,
            { cause },
          );
        });
      }
      if (!hasStarted) {
        hasStarted = true;
        await upkeep.atStart(current.rows).catch(warnOfUpkeep);
      }
      return [current, endTurn];
    } catch (error) {
      endTurn();
      throw error;
    }
  }

  async function connect(): Promise<Session> {
    const [engine, endTurn] = await takeEngine();
    const release = (): void => {
      endTurn();
      planUpkeep();
    };
    const script = async (text: string): Promise<void> =>
      void (await engine.send({ type: 'script', text }));
    return {
      async query(text, parameters = []) {
        const result = (await engine.send({
          type: 'query',
          text,
          values: toSentValues(text, parameters),
        }))!;
        const { fields, rows, rowCount = 0, command = '' } = result;
        return { rows: parseRows(fields, rows), count: rowCount, command };
      },
      script,
      release,
      destroy() {
        // PGlite has no statement_timeout, and no way to cancel.
        const timer = setTimeout(() => void engine.stop(), GRACE);
        void script('rollback')
          .catch(() => engine.stop())
          .then(() => {
            clearTimeout(timer);
            release();
          });
      },
    };
  }

  return {
    name: `the embedded database in ${folder}`,
    connect,
    async listen(listener) {
      const [engine, endTurn] = await takeEngine();
      engine.listeners.add(listener);
      endTurn();
      return () => engine.listeners.delete(listener);
    },
    async close() {
      const endTurn = await turns.take();
      isClosed = true;
      clearTimeout(upkeepTimer);
      await current?.send({ type: 'close' }).catch(() => {});
      await current?.stop();
      unlock();
      endTurn();
    },
  };
}
