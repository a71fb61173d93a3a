import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const DECLARATION = /\bmodel(?:\$\d+)?\s*(?:<[^(]*>)?\(\s*(["'`])(.+?)\1/g;

/** A name that is a constant, or a property of one. */
const INDIRECT = /\bmodel(?:\$\d+)?\s*(?:<[^(]*>)?\(\s*(?:\w+\.)*(\w+)\s*,/g;
const NAMED_STRING = /(\w+)\s*[:=]\s*(["'`])(.+?)\2/g;

function tablesOf(text: string): string[] {
  const constants = [...text.matchAll(INDIRECT)].map((match) => match[1]);
  return [
    ...[...text.matchAll(DECLARATION)].map((match) => match[2]),
    ...[...text.matchAll(NAMED_STRING)]
      .filter((match) => constants.includes(match[1]))
      .map((match) => match[3]),
  ];
}

function tablesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && /\.[cm]?[jt]sx?$/.test(entry.name))
    .map((entry) => readFileSync(join(entry.parentPath, entry.name), 'utf8'))
    .flatMap(tablesOf);
}

/**
 * Tells whether the app in `root` has a model for a table, by its source or else its build. They
 * are only read: to run them would start the app's timers and jobs inside the script.
 */
export function modelFinder(root: string): (table: string) => boolean {
  const folder = ['src', 'dist/server'].map((name) => join(root, name)).find(existsSync);
  let tables: string[] | undefined;
  return (table) => (tables ??= folder ? tablesIn(folder) : []).includes(table);
}
