import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const MANAGERS = {
  pnpm: { add: 'pnpm add', dev: '--save-dev', exact: '--save-exact', locks: ['pnpm-lock.yaml'] },
  yarn: { add: 'yarn add', dev: '--dev', exact: '--exact', locks: ['yarn.lock'] },
  bun: { add: 'bun add', dev: '--dev', exact: '--exact', locks: ['bun.lock', 'bun.lockb'] },
  npm: {
    add: 'npm install',
    dev: '--save-dev',
    exact: '--save-exact',
    locks: ['package-lock.json'],
  },
};

type Manager = keyof typeof MANAGERS;

const names = Object.keys(MANAGERS) as Manager[];

function textOf(file: string): string {
  return existsSync(file) ? readFileSync(file, 'utf8') : '';
}

/** The project's files come first, since many people start every command with `npx`. */
function managerOf(folder: string): Manager {
  const declared = /"packageManager"\s*:\s*"(\w+)@/.exec(textOf(join(folder, 'package.json')))?.[1];
  const found =
    names.find((name) => name === declared) ??
    names.find((name) => MANAGERS[name].locks.some((lock) => existsSync(join(folder, lock))));
  if (found === undefined && dirname(folder) !== folder) {
    return managerOf(dirname(folder));
  }
  const running = process.env.npm_config_user_agent?.split('/')[0];
  return found ?? names.find((name) => name === running) ?? 'npm';
}

/** What to type to add a package to the project in `folder`, with that project's package manager. */
export function installCommand(
  spec: string,
  flag?: 'dev' | 'exact',
  folder = process.cwd(),
): string {
  const name = managerOf(folder);
  const manager = MANAGERS[name];
  // pnpm refuses to add to the root of a workspace unless it is told to.
  const isRoot = name === 'pnpm' && /^packages:/m.test(textOf(join(folder, 'pnpm-workspace.yaml')));
  return [manager.add, isRoot && '--workspace-root', flag && manager[flag], spec]
    .filter(Boolean)
    .join(' ');
}
