import { isAbsolute, sep } from 'node:path';
import { cac, type Command } from 'cac';
import { build } from './commands/build/build.js';
import { check } from './commands/check/command.js';
import { db } from './commands/db/db.js';
import { dev } from './commands/dev.js';
import { writeManifest } from './commands/manifest/command.js';
import { newProject } from './commands/new/new-project.js';
import { run as runScript } from './commands/run/run.js';
import { start } from './commands/start.js';
import { explainMissingPackage } from './project/missing-package.js';
import { packageRoot, version } from './project/package-root.js';
import { loadEnvFile, takeProductionMode } from './settings/env-file.js';
import { camelCase } from './terminal/camel-case.js';
import { endWithRunner } from './terminal/end-with-runner.js';
import { placesIn } from './terminal/stack-places.js';
import { suggest } from './terminal/suggest.js';
import { colours } from './terminal/terminal.js';

const PORT = [
  '--port <number>',
  'The port to listen on, or 0 for any free port (default: PORT, or 3000)',
] as const;
const HOST = [
  '--host <address>',
  'The IP address to listen on. 0.0.0.0 lets other machines connect (default: loopback)',
] as const;

const PROJECT = [
  '--project <file>',
  'A tsconfig.json, or its folder (default: the nearest tsconfig.json)',
] as const;

function commands(): ReturnType<typeof cac> {
  const cli = cac('sconce');
  cli
    .command('new <folder>', 'Create a project from a template')
    .option(
      '--template <name>',
      'counter (an app), chat (with live data), accounts (with authentication) or library (elements to publish)',
      {
        default: 'counter',
      },
    )
    .option('--from <source>', 'Where to install Sconce from: a git URL, a tarball or a folder')
    .option('--no-install', 'Write the files, but do not install the packages')
    .example('  sconce new my-app\n  sconce new my-elements --template library')
    .action((folder: unknown, flags) => newProject(String(folder), flags));
  cli
    .command('dev', 'Start the development server, with hot module replacement (HMR)')
    .option(...PORT)
    .option(...HOST)
    .example('  sconce dev --port 8080')
    .action(dev);
  cli
    .command('build', 'Build the app into dist/, by default for a Node server')
    .option('--static', 'Build a static site, with an HTML file for each page')
    .option('--client', 'Build a single-page app that renders only in the browser')
    .example('  sconce build\n  sconce build --static')
    .action(build);
  cli
    .command('start', 'Run the build in dist/')
    .option(...PORT)
    .option(...HOST)
    .example('  sconce start --host 0.0.0.0')
    .action(start);
  cli
    .command('check [...files]', 'Check the types and the templates')
    .option('--watch', 'Check again after each edit')
    .option('--json', 'Print the reports as JSON')
    .option(...PROJECT)
    .example('  sconce check\n  sconce check src/card.ts --watch')
    .action(check);
  cli
    .command('manifest', 'Write custom-elements.json, and types for frameworks and editors')
    .option('--out <folder>', 'The folder to write the types to', { default: 'types' })
    .option(...PROJECT)
    .example('  sconce manifest --project tsconfig.build.json --out dist/types')
    .action(writeManifest);
  cli
    .command(
      'db <action> [file]',
      'Show (plan) or apply (push) migrations, or export or import the data',
    )
    .option(
      '--drop <table.column>',
      'For plan and push: drop a column or a table that no model has',
    )
    .option(
      '--adopt <table>',
      "For plan and push: manage a table again that was restored without Sconce's record of it",
    )
    .example(
      '  sconce db plan\n  sconce db push --drop messages.body\n  sconce db export data.jsonl\n  sconce db import data.jsonl',
    )
    .action(db);
  cli
    .command('run <script> [...args]', "Run a TypeScript or JavaScript file on the app's database")
    .example('  sconce run scripts/seed.ts\n  sconce run scripts/seed.ts --count 100')
    .action((script: unknown, args: string[]) => runScript(String(script), args));
  cli.option('-v, --version', 'Show the version');
  cli.example('  sconce new my-app\n  cd my-app\n  sconce dev').help();
  return cli;
}

function refuseUnknownOptions(command: Command, options: object, argv: string[]): void {
  const unknown = Object.keys(options).find(
    (name) => name !== '--' && !command.options.some((option) => option.name === name),
  );
  if (unknown === undefined) {
    return;
  }
  // The parser has taken away its dashes and any `no-`.
  const typed =
    argv
      .find((word) => camelCase(/^--(?:no-)?([^=]+)/.exec(word)?.[1] ?? '') === unknown)
      ?.split('=')[0] ?? `-${unknown}`;
  const hint = suggest(
    typed,
    command.options.map(({ rawName }) => rawName.split(' ')[0]),
  );
  throw new Error(
    `sconce ${command.name} has no option ${typed}.${hint} See sconce ${command.name} --help.`,
  );
}

function readSettings(command: string): void {
  // The .env beside a new project is another project's, and must not reach what npm runs.
  if (command !== 'new') {
    process.env.SCONCE_COMMAND = command;
    loadEnvFile(process.cwd());
  }
  if (['start', 'run', 'db'].includes(command)) {
    takeProductionMode();
  }
}

async function run(argv: string[]): Promise<void> {
  const [, , name, script = '-', ...rest] = argv;
  // All that follows a script is the script's, and must not go through the parser.
  if (name === 'run' && !script.startsWith('-')) {
    readSettings(name);
    return runScript(script, rest[0] === '--' ? rest.slice(1) : rest);
  }
  const cli = commands();
  const { args, options } = cli.parse(argv, { run: false });
  const command = cli.matchedCommand;
  if (options.help) {
    return;
  }
  if (options.version) {
    console.log(version);
  } else if (command !== undefined) {
    refuseUnknownOptions(command, options, argv);
    readSettings(command.name);
    await cli.runMatchedCommand();
    if (command.name === 'build' || command.name === 'db') {
      // The app's own code may have left a timer or a connection open.
      process.stdout.write('', () => process.exit());
    }
  } else if (args.length === 0) {
    cli.outputHelp();
  } else {
    const hint = suggest(
      String(args[0]),
      cli.commands.map(({ name }) => name),
    );
    throw new Error(`There is no command "${args[0]}".${hint} See sconce --help.`);
  }
}

/** Our own errors, and those of packages, say all that there is to say. The app's need their place. */
function textOf(error: unknown): string {
  if (!(error instanceof Error)) {
    return String(error);
  }
  const { name, message, stack = message } = error;
  // A message may quote the stack of its cause.
  const [{ file } = { file: '' }] = placesIn(stack.replace(message, ''));
  const isApps =
    isAbsolute(file) && !file.startsWith(packageRoot + sep) && !file.includes('node_modules');
  return (name === 'Error' || name === 'CACError') && !isApps ? message : stack;
}

/** Runs the `sconce` command. `parent` is the id of the process that started it. */
export async function main(argv: string[], parent: number): Promise<void> {
  endWithRunner(parent);
  try {
    await run(argv);
  } catch (error) {
    console.error(`${colours.red('✗')} ${explainMissingPackage('.', error) ?? textOf(error)}`);
    process.exit(1);
  }
}
