// `npm test`: sets the checkout up, then runs the tests that were asked for.
// It runs before anything is installed, so it imports no package until then.
import { parseArgs } from 'node:util';
import { findTestFiles, GROUPS } from '../test/runner/groups.mjs';
import { runSelection } from '../test/runner/run-selection.mjs';
import { selectTests, testsOf } from '../test/runner/select-tests.mjs';
import { setUp } from './set-up/set-up.mjs';

function listGroups(isQuick) {
  return Object.entries(GROUPS)
    .filter(([, group]) => group.isQuick === isQuick)
    .map(([name, { about }]) => `  ${name.padEnd(13)}${about}`)
    .join('\n');
}

const HELP = `Usage: npm test -- [what…] [options]

Builds what is stale, and runs tests. Each "what" is a group, a folder, a test file, a source file,
a part of a test file's path, or else a part of a test's name.

Without one, it runs these groups:
${listGroups(true)}
The other groups are:
${listGroups(false)}

Options:
  -w, --watch          Run again after each change. Without a "what", run the changed file's tests.
  -t, --title <text>   Run only the tests whose name holds this text.
      --except <what>  Leave these files out. It can be repeated.
  -u, --update         Write snapshots again.
  -h, --help           Show this text.`;

const LEFT_TO_CI = `
Left to .ci/run: the linter, any browser or database that is not installed here, the production
build, the newest Node and PostgreSQL, and these groups, which \`npm test -- <group>\` also runs:
${listGroups(false)}`;

const OPTIONS = {
  watch: { type: 'boolean', short: 'w' },
  title: { type: 'string', short: 't' },
  except: { type: 'string', multiple: true },
  update: { type: 'boolean', short: 'u' },
  help: { type: 'boolean', short: 'h' },
};

function readArguments() {
  try {
    return parseArgs({ options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new Error(`${error.message.split('. ')[0]}. See \`npm test -- --help\`.`, {
      cause: error,
    });
  }
}

async function main() {
  const { values: options, positionals: words } = readArguments();
  if (options.help) return console.log(HELP);
  // npm keeps an option that comes before `--` for itself.
  const swallowed = ['watch', 'title', 'except'].find((name) => process.env[`npm_config_${name}`]);
  if (swallowed)
    throw new Error(`npm took --${swallowed} as its own. Write \`npm test -- --${swallowed}\`.`);

  const select = (what) => selectTests({ ...options, words: what, cwd: process.env.INIT_CWD });
  const selection = select(words);
  const isPlain = words.length === 0 && options.title === undefined;
  if (!options.watch) {
    process.exitCode = (await runSelection(selection, options)) ? 0 : 1;
    if (isPlain) console.log(LEFT_TO_CI);
    return;
  }

  setUp([]);
  const { watchTests } = await import('../test/runner/watch-tests.mjs');
  await watchTests(async (changed) => {
    const all = findTestFiles();
    const what = isPlain ? changed.flatMap((path) => testsOf(path, all)) : words;
    if (!isPlain || what.length > 0) await runSelection(select(what), options);
    else if (changed.length > 0) console.log(`No test is beside ${changed.join(', ')}.`);
  });
}

await main().catch((error) => {
  console.error(error.message);
  process.exit(1);
});
