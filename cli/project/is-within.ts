import { resolve } from 'node:path';
import { slashed } from './slashed.js';

const asFolder = (path: string): string => slashed(resolve(path)).replace(/\/?$/, '/');

/** Whether the file is `path`, or in it. */
export const isWithin = (file: string, path: string): boolean =>
  asFolder(file).startsWith(asFolder(path));
