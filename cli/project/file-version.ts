import { statSync } from 'node:fs';

/** A text that changes when the file does, or when it comes or goes. */
export function versionOf(file: string): string {
  const stats = statSync(file, { throwIfNoEntry: false });
  return stats ? `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}` : '';
}
