import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { embeddedFolder } from '../../server/data/database/embedded-folder.js';
import { warn } from '../terminal/terminal.js';
import { fromFile } from './env-file.js';
import { parseEnvFile } from './parse-env-file.js';

const CHOOSERS = ['DATABASE_URL', 'SCONCE_DATA'];
const FILES_OF_VITE = ['.env.local', '.env.development', '.env.production'];

/** The variable of `.env` that chooses the database, if one does. */
export function chooserInFile(): string | undefined {
  const name = CHOOSERS.find((one) => process.env[one]);
  return name !== undefined && fromFile.has(name) ? name : undefined;
}

/** The line that names the database in use. */
export function databaseLine(name: string): string {
  const chooser = chooserInFile();
  return `Using ${name}${chooser ? ` (${chooser} in .env)` : ''}`;
}

function warnOfDataLeftBehind(): void {
  const real = Object.entries(process.env).filter(([name]) => !fromFile.has(name));
  const left = embeddedFolder(Object.fromEntries(real));
  const used = embeddedFolder(process.env);
  if (left === undefined || !existsSync(join(left, 'postgres'))) {
    return;
  }
  if (used !== undefined && existsSync(used) && realpathSync(used) === realpathSync(left)) {
    return;
  }
  const names = CHOOSERS.filter((name) => fromFile.get(name)).join(' and ');
  warn(
    `.env sets ${names}, so the data in the embedded database in ${left} is not in use. Nothing was deleted.\n` +
      '  Sconce 0.1.0 ignored .env, and used that database.\n' +
      `  To go back to it, take ${names} out of .env.\n` +
      `  To move the data, take ${names} out, run \`sconce db export data.jsonl\`, put ${names} back, and run \`sconce db import data.jsonl\`.\n` +
      '  This notice ends when you move or delete that folder.',
  );
}

function valuesIn(file: string): Map<string, string> {
  try {
    return parseEnvFile(readFileSync(file)).values;
  } catch {
    return new Map();
  }
}

function warnOfUnreadFiles(): void {
  for (const file of CHOOSERS.some((name) => name in process.env) ? [] : FILES_OF_VITE) {
    const values = valuesIn(file);
    const name = CHOOSERS.find((one) => values.get(one));
    if (name !== undefined) {
      warn(`${name} in ${file} is not used, since only Vite reads that file. Put it in .env.`);
    }
  }
}

/** Warns where the database in use may not be the one that the user expects. */
export function warnOfOtherDatabase(): void {
  warnOfDataLeftBehind();
  warnOfUnreadFiles();
  if (fromFile.get('DATABASE_LISTEN_URL') && process.env.DATABASE_URL && !chooserInFile()) {
    warn(
      'DATABASE_URL comes from the environment, but DATABASE_LISTEN_URL from .env. ' +
        'If they lead to different databases, watches miss changes. Set both in one place.',
    );
  }
}
