import * as fs from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { isWithin } from '../../project/is-within.js';
import { readText } from '../../project/read-text.js';
import { BANNER } from './generated-text.js';

const hasBanner = (path: string): boolean => readText(path).startsWith(BANNER.trim());

/** JSON has no room for the banner. Of such files, only a package.json may well be the user's. */
function isOurs(path: string, text: string): boolean {
  return basename(path) === 'package.json'
    ? readText(path).trim() === text.trim()
    : path.endsWith('.json') || hasBanner(path);
}

/** The wrappers of elements that are gone would import modules that are gone too. */
function removeOldWrappers(files: Map<string, string>, out: string): void {
  const folders = new Set([...files.keys()].map((path) => dirname(path)));
  for (const folder of folders) {
    if (isWithin(folder, join(out, 'wrappers'))) {
      fs.readdirSync(folder, { withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map(({ name }) => join(folder, name))
        .filter((path) => !files.has(path) && hasBanner(path))
        .forEach((path) => fs.rmSync(path));
    }
  }
}

/** Writes all of `files`, or none if one would replace a file of the user's. */
export function writeFiles(files: Map<string, string>, out: string): void {
  const [foreign] =
    [...files].find(([path, text]) => fs.existsSync(path) && !isOurs(path, text)) ?? [];
  if (foreign !== undefined) {
    throw new Error(
      `${relative('.', foreign)} was not made by this command, so nothing was written. Choose another folder with --out.`,
    );
  }
  for (const [path, text] of files) {
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(path, text);
  }
  removeOldWrappers(files, out);
}
