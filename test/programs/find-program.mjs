import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';

function canRun(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The first of the candidates that is installed. Each is a name on the PATH, or a full path. */
export function findProgram(...candidates) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const suffix = process.platform === 'win32' ? '.exe' : '';
  return candidates
    .flatMap((name) =>
      isAbsolute(name) ? name : folders.map((folder) => join(folder, name + suffix)),
    )
    .find(canRun);
}
