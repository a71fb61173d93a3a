import { execFile } from 'node:child_process';
import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { npmCommand } from '../../scripts/npm-command.mjs';
import { root } from '../../scripts/root.mjs';

/** Runs a program and gives its output. When it fails, the error carries all that it printed. */
export async function output(cwd: string, program: string, args: string[]): Promise<string> {
  try {
    return (await promisify(execFile)(program, args, { cwd })).stdout;
  } catch (error: any) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

/** Makes `folder` a git repository of the checkout's files, including changes not yet committed. */
export async function commitWorkingTree(folder: string): Promise<void> {
  const listed = await output(root, 'git', ['ls-files', '-z', '-co', '--exclude-standard']);
  for (const file of listed.split('\0')) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(folder, file));
  }
  const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid'];
  await output(folder, 'git', ['init', '--quiet']);
  await output(folder, 'git', ['add', '--all']);
  await output(folder, 'git', [...author, 'commit', '--quiet', '--no-gpg-sign', '-m', 'Snapshot']);
}

/** Packs the checkout's files into `folder`. Packing builds, so it happens in a copy: other tests read dist/. */
export async function packSconce(folder: string) {
  const repository = join(folder, 'repository');
  await commitWorkingTree(repository);
  symlinkSync(join(root, 'node_modules'), join(repository, 'node_modules'), 'junction');
  const packed = await output(
    repository,
    ...npmCommand('pack', '--json', '--pack-destination', folder),
  );
  return { repository, tarball: join(folder, JSON.parse(packed)[0].filename) };
}
