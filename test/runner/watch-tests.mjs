import { once } from 'node:events';
import { relative, sep } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { watch } from 'chokidar';
import { root } from '../../scripts/root.mjs';
import { isGenerated } from './groups.mjs';

/** An editor, a formatter or git writes several files at once. They count as one change. */
const PAUSE = 100;

const fromRoot = (path) => relative(root, path).replaceAll(sep, '/');

/** These are written by tests, so a run would otherwise start the next. */
const WRITTEN_BY_TESTS = /^demos\/frameworks\/(types|custom-elements\.json|inside\/typo\.ts)/;

/** The files that an editor makes for a moment as it saves, such as Vim's `4913`, have no extension. */
const HAS_EXTENSION = /\.[a-z]+$/;

/**
 * Calls `run` at once with no paths, and then with the paths of the files that have changed, until the
 * process is stopped. Changes during a run wait for its end.
 */
export async function watchTests(run) {
  const changed = new Set();
  const watcher = watch(root, {
    ignoreInitial: true,
    ignored: (path) => isGenerated(fromRoot(path)) || WRITTEN_BY_TESTS.test(fromRoot(path)),
  }).on('all', (_event, path) => HAS_EXTENSION.test(path) && changed.add(fromRoot(path)));
  await once(watcher, 'ready');
  for (;;) {
    const paths = [...changed];
    changed.clear();
    // A build that fails is mended by the next edit.
    await run(paths).catch((error) => console.error(error.message));
    console.log('\nWatching for changes. Press Ctrl+C to stop.');
    while (changed.size === 0) await once(watcher, 'all');
    await setTimeout(PAUSE);
  }
}
