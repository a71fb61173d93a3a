import { existsSync } from 'node:fs';
import { unescape } from 'node:querystring';
import { fileURLToPath } from 'node:url';

export interface Place {
  file: string;
  line: number;
  column: number;
}

function pathOf(file: string): string {
  if (file.startsWith('file:')) {
    return fileURLToPath(file);
  }
  // Vite writes a space in a path as %20.
  return existsSync(file) ? file : unescape(file);
}

/** The places that a stack of Node's names, innermost first. */
export function placesIn(stack: string): Place[] {
  return [...stack.matchAll(/^\s+at (?:.*? \()?(?:async )?(.+):(\d+):(\d+)\)?$/gm)].map(
    ([, file, line, column]) => ({
      file: pathOf(file),
      line: Number(line),
      column: Number(column),
    }),
  );
}
