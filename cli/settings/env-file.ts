import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chooseColours, warn } from '../terminal/terminal.js';
import { parseEnvFile } from './parse-env-file.js';

/** Node has read these before any of our code runs. */
const READ_BY_NODE = ['NODE_OPTIONS', 'NODE_EXTRA_CA_CERTS'];

/** The variables that have their value from `.env`, and not from the real environment. */
export const fromFile = new Map<string, string>();

let loaded: { file: string; bytes: Buffer; nodeEnv?: string } | undefined;

/** The path of this process's `.env`, whether it exists or not. Undefined until it is looked for. */
export const envFilePath = (): string | undefined => loaded?.file;

function bytesOf(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const isLink = code === 'ENOENT' && lstatSync(file, { throwIfNoEntry: false }) !== undefined;
    // A folder of that name is a Python virtualenv. A file that only root may read is no error
    // either, since systemd may have put it into the environment.
    if (isLink || (code !== 'ENOENT' && code !== 'EISDIR')) {
      const cause = isLink
        ? 'it is a link to a file that is missing. Fix the link'
        : `${code}. Check its owner and permissions`;
      warn(`${file} cannot be read: ${cause}. Until then, none of its settings are used.`);
    }
    return Buffer.alloc(0);
  }
}

function load(file: string): string[] {
  const bytes = bytesOf(file);
  if (loaded?.bytes.equals(bytes)) {
    return [];
  }
  const before = new Map(fromFile);
  before.forEach((_value, name) => delete process.env[name]);
  fromFile.clear();
  const { values, doubts } = parseEnvFile(bytes);
  loaded = { file, bytes, nodeEnv: values.get('NODE_ENV') };
  // Vite has rules of its own for this one, which a real variable would overrule.
  values.delete('NODE_ENV');
  const isFree = (name?: string): boolean => name === undefined || process.env[name] === undefined;
  const relevant = doubts.filter(({ name }) => isFree(name));
  for (const [name, value] of [...values].filter(([one]) => isFree(one))) {
    process.env[name] = value;
    fromFile.set(name, value);
  }
  chooseColours();
  relevant.forEach(({ text }) => warn(text));
  for (const name of READ_BY_NODE.filter((one) => fromFile.get(one))) {
    warn(`${name} in .env comes too late for this process. Set it in the real environment.`);
  }
  const names = new Set([...before.keys(), ...fromFile.keys()]);
  return [...names].filter((name) => before.get(name) !== fromFile.get(name));
}

/** Adds the `.env` in `folder` to the environment. A variable that is set already keeps its value. */
export function loadEnvFile(folder: string): void {
  if (loaded === undefined) {
    load(join(folder, '.env'));
  }
}

export function hasEnvFileChanged(): boolean {
  return loaded !== undefined && !loaded.bytes.equals(bytesOf(loaded.file));
}

/** Reads the file again, and gives the names of the variables that have changed. */
export function reloadEnvFile(): string[] {
  return loaded === undefined ? [] : load(loaded.file);
}

/** A developer's `.env` that was copied to a server must not switch off what guards production. */
export function takeProductionMode(): void {
  if (loaded?.nodeEnv === 'production') {
    process.env.NODE_ENV ??= 'production';
  }
}
