import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The folder of the running copy of Sconce. This code runs as dist/<build>/cli.js. */
export const packageRoot = join(fileURLToPath(import.meta.url), '../../..');

export const { version } = JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8')) as {
  version: string;
};
