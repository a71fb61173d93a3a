import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

/** Where the processes of all builds keep their hashed files, so that each can serve the others' pages. */
export function sharedFolder(): string | undefined {
  const folder = process.env.SCONCE_SHARED_FILES;
  return folder ? resolve(folder) : undefined;
}

/** Puts a file into the shared folder. Its name stands for its content, so one that is there is kept. */
export function share(folder: string, path: string, read: () => Buffer | string): void {
  const file = join(folder, path);
  // Hidden, and so not served, until it is whole.
  const draft = join(dirname(file), `.${randomUUID()}`);
  try {
    if (existsSync(file)) {
      // Its age then tells when a build last had it.
      utimesSync(file, new Date(), new Date());
      return;
    }
    mkdirSync(dirname(file), { recursive: true });
    try {
      writeFileSync(draft, read());
      renameSync(draft, file);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch (cause) {
    throw new Error(
      `SCONCE_SHARED_FILES is ${folder}, but ${path.slice(1)} cannot be written there: ${(cause as NodeJS.ErrnoException).code}. ` +
        'Let the user of this process write to that folder, or name another.',
      { cause },
    );
  }
}
