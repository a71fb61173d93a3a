import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';

/** A claim from another machine or container counts while it is touched this often, in ms. */
const TOUCH = 3000;
const STALE = 5 * TOUCH;

export class InUse extends Error {
  /** The id of the process that has the folder, if it runs on this machine. */
  readonly holder: number | undefined;

  constructor(message: string, holder: number | undefined) {
    super(message);
    this.holder = holder;
  }
}

function attempt<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** On Linux, tells a process from a later one with the same id. A zombie holds nothing. */
function startOf(pid: number): string {
  const stat = attempt(() => fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));
  const fields = stat?.slice(stat.lastIndexOf(')') + 2).split(' ');
  return fields?.[0] === 'Z' ? 'ended' : (fields?.[19] ?? '');
}

/** Within one place, process ids mean the same. */
function ownPlace(): string {
  const namespace = attempt(() => fs.readlinkSync('/proc/self/ns/pid')) ?? '';
  return (hostname().slice(0, 64) + namespace).replace(/[^a-z\d]/gi, '');
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/**
 * Takes a folder for this process, and returns the function that lets it go. Each process writes
 * its claim and then looks for others, so two that start together cannot both win.
 */
export function lockFolder(folder: string): () => void {
  const claims = join(folder, 'lock');
  const own = [ownPlace(), process.pid, startOf(process.pid), randomUUID()].join('_');
  const file = join(claims, own);
  fs.mkdirSync(claims, { recursive: true });
  fs.writeFileSync(file, '');
  for (const claim of fs.readdirSync(claims).filter((name) => name !== own && name.includes('_'))) {
    const [place, pid, start] = claim.split('_');
    const isHere = place === ownPlace();
    const touched = attempt(() => fs.statSync(join(claims, claim)).mtimeMs) ?? 0;
    const isHeld = isHere
      ? isRunning(Number(pid)) && [start, ''].includes(startOf(Number(pid)))
      : Date.now() - touched < STALE;
    if (isHeld) {
      fs.rmSync(file);
      throw new InUse(
        `The embedded database in ${folder} is in use by process ${pid}${isHere ? '' : ' of another machine or container'}. ` +
          'It serves one process at a time: stop that one, or set DATABASE_URL to use PostgreSQL.',
        isHere ? Number(pid) : undefined,
      );
    }
    fs.rmSync(join(claims, claim), { force: true });
  }
  const timer = setInterval(() => fs.utimes(file, new Date(), new Date(), () => {}), TOUCH).unref();
  const unlock = (): void => {
    clearInterval(timer);
    process.off('exit', unlock);
    fs.rmSync(file, { force: true });
  };
  process.on('exit', unlock);
  return unlock;
}
