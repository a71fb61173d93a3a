import { execFile } from 'node:child_process';
import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { root } from '../../scripts/root.mjs';
import { npmCommand } from '../../scripts/set-up/npm-command.mjs';

/** Runs a program and gives its output. When it fails, the error carries all that it printed. */
export async function output(cwd: string, program: string, args: string[]): Promise<string> {
  try {
    // attw's report is larger than the default of 1 MB.
    return (await promisify(execFile)(program, args, { cwd, maxBuffer: 2 ** 26 })).stdout;
  } catch (error: any) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

/** Copies the checkout's files to `folder`, including changes not yet committed. */
async function copyWorkingTree(folder: string): Promise<void> {
  const listed = await output(root, 'git', ['ls-files', '-z', '-co', '--exclude-standard']);
  for (const file of listed.split('\0')) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(folder, file));
  }
}

/** Makes `folder` a git repository of the checkout's files. */
export async function commitWorkingTree(folder: string): Promise<void> {
  await copyWorkingTree(folder);
  const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid'];
  await output(folder, 'git', ['init', '--quiet']);
  await output(folder, 'git', ['add', '--all']);
  await output(folder, 'git', [...author, 'commit', '--quiet', '--no-gpg-sign', '-m', 'Snapshot']);
}

/** Makes `folder` a copy of the checkout, with its packages and its build, for a test that builds. */
export async function copyCheckout(folder: string): Promise<void> {
  await copyWorkingTree(folder);
  for (const name of ['dist', '.scratch/build']) {
    cpSync(join(root, name), join(folder, name), { recursive: true });
  }
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
}

/** Packs Sconce into `folder`. Packing builds, so it happens in a copy: other tests read dist/. */
export async function packSconce(folder: string, prepare?: (copy: string) => void) {
  const copy = join(folder, 'checkout');
  await copyCheckout(copy);
  prepare?.(copy);
  const packed = await output(copy, ...npmCommand('pack', '--json', '--pack-destination', folder));
  return join(folder, JSON.parse(packed)[0].filename);
}
