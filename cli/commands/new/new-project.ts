import { lstatSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { x } from 'tinyexec';
import { packageRoot } from '../../project/package-root.js';
import { suggest } from '../../terminal/suggest.js';
import { colours, step } from '../../terminal/terminal.js';
import { givenSource, ownSource } from './package-source.js';

const templates = join(packageRoot, 'cli/templates');

interface Template {
  /** They make up the project, later over earlier. */
  readonly folders: string[];
  /** The files that it shares with the RealWorld demo, by their path in both. */
  readonly fromRealWorld?: string[];
  readonly firstCommand: string;
}

const TEMPLATES: Record<string, Template> = {
  counter: { folders: ['shared', 'app', 'click-counter', 'counter'], firstCommand: 'npm run dev' },
  chat: { folders: ['shared', 'app', '../../demos/chat/src', 'chat'], firstCommand: 'npm run dev' },
  accounts: {
    folders: ['shared', 'app', 'accounts'],
    fromRealWorld: ['origin', 'secret', 'throttle', 'transactions'].map(
      (name) => `src/accounts/${name}.server.ts`,
    ),
    firstCommand: 'npm run dev',
  },
  library: { folders: ['shared', 'click-counter', 'library'], firstCommand: 'npm test' },
};

export interface NewFlags {
  template: unknown;
  from?: unknown;
  install: boolean;
}

export async function newProject(folder: string, flags: NewFlags): Promise<void> {
  const template = String(flags.template);
  const names = Object.keys(TEMPLATES);
  if (!names.includes(template)) {
    throw new Error(
      `There is no template "${template}".${suggest(template, names)} Choose from ${names.join(', ')}.`,
    );
  }
  const target = resolve(folder);
  const source = flags.from === undefined ? ownSource() : givenSource(String(flags.from));
  const files = filesOf(template, packageName(target), source);
  const taken = [...files.keys()].filter((name) => isTaken(target, name));
  if (taken.length > 0) {
    throw new Error(
      `${target} has ${taken.join(', ')} already, so nothing was written. Choose a new folder.`,
    );
  }

  const write = async (): Promise<void> =>
    files.forEach((text, name) => {
      mkdirSync(dirname(join(target, name)), { recursive: true });
      writeFileSync(join(target, name), text, { flag: 'wx' });
    });
  await step('Writing files', write, () => `Wrote ${files.size} files to ${folder}`);
  if (flags.install) {
    await step(
      'Installing packages',
      () => install(target),
      () => 'Installed the packages',
    );
  }
  const path = relative('.', target);
  const commands = [
    path && `cd ${/[^\p{L}\p{N}_./\\-]/u.test(path) ? `"${path}"` : path}`,
    !flags.install && 'npm install',
    TEMPLATES[template].firstCommand,
  ];
  console.log(
    `\nNext:\n\n${commands
      .filter(Boolean)
      .map((command) => `  ${colours.cyan(command as string)}\n`)
      .join('')}`,
  );
}

/** Whether the file is there, or something other than a folder is in its way. */
function isTaken(target: string, name: string): boolean {
  try {
    return lstatSync(join(target, name), { throwIfNoEntry: false }) !== undefined;
  } catch {
    return true;
  }
}

function packageName(target: string): string {
  const words = basename(target)
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z\d]+/g);
  const name = words?.join('-') ?? 'my-app';
  // A package cannot depend on its own name.
  return name === 'sconce' ? 'sconce-app' : name;
}

function filesOf(template: string, name: string, source: string): Map<string, string> {
  const files = new Map<string, string>();
  for (const folder of TEMPLATES[template].folders.map((each) => join(templates, each))) {
    const top = basename(folder) === 'src' ? dirname(folder) : folder;
    for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
      const path = join(entry.parentPath, entry.name);
      if (entry.isFile()) {
        // npm leaves a .gitignore out of a package, and tools would take a package.json for real.
        const text = readFileSync(path, 'utf8').replaceAll('project-name', name);
        files.set(
          relative(top, path).replace(/^_/, '.').replace('.template.', '.'),
          text.replace('"sconce-source"', () => JSON.stringify(source)),
        );
      }
    }
  }
  for (const path of TEMPLATES[template].fromRealWorld ?? []) {
    files.set(path, readFileSync(join(packageRoot, 'demos/realworld', path), 'utf8'));
  }
  return files;
}

async function install(target: string): Promise<void> {
  const { exitCode, stderr } = await x(
    'npm',
    ['install', '--include=dev', '--no-audit', '--no-fund'],
    {
      nodeOptions: { cwd: target },
    },
  );
  if (exitCode !== 0) {
    throw new Error(
      `${stderr.trim()}\n\nThe files are written, but \`npm install\` failed in ${target}. Run it there again.`,
    );
  }
}
