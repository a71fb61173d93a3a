import { execFile } from 'node:child_process';
import { cpSync, existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { root } from '../../scripts/root.mjs';
import { npmCommand } from '../../scripts/set-up/npm-command.mjs';

/** Runs a program and gives its output. When it fails, the error carries all that it printed. */
export async function output(cwd: string, program: string, args: string[]): Promise<string> {
  try {
    return (await promisify(execFile)(program, args, { cwd })).stdout;
  } catch (error: any) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

/** Makes `folder` a git repository of the checkout's files, including changes not yet committed. */
async function commitWorkingTree(folder: string): Promise<void> {
  const listed = await output(root, 'git', ['ls-files', '-z', '-co', '--exclude-standard']);
  for (const file of listed.split('\0')) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(folder, file));
  }
  const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid'];
  await output(folder, 'git', ['init', '--quiet']);
  await output(folder, 'git', ['add', '--all']);
  await output(folder, 'git', [...author, 'commit', '--quiet', '--no-gpg-sign', '-m', 'Snapshot']);
}

async function pack(source: string, folder: string): Promise<string> {
  const packed = await output(
    source,
    ...npmCommand('pack', '--json', '--pack-destination', folder),
  );
  return join(folder, JSON.parse(packed)[0].filename);
}

/** Packs the checkout's files into `folder`. Packing builds, so it happens in a copy: other tests read dist/. */
export async function packSconce(folder: string) {
  const repository = join(folder, 'repository');
  await commitWorkingTree(repository);
  symlinkSync(join(root, 'node_modules'), join(repository, 'node_modules'), 'junction');
  return { repository, tarball: await pack(repository, folder) };
}

/** Packs the build that is there already into `folder`. A copy of the published files alone has no source to build. */
export function packBuild(folder: string): Promise<string> {
  const copy = join(folder, 'published');
  const { files } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  for (const name of [...files, 'package.json'])
    cpSync(join(root, name), join(copy, name), { recursive: true });
  return pack(copy, folder);
}
