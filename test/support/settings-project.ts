import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { launch, launchServer, writeFiles } from './command.js';
import { projectFolder } from './project-folder.js';

const BIN = join(root, 'cli/bin.mjs');

/** The tests' own environment has these empty, and an empty variable wins over `.env`. */
export const UNSET = {
  DATABASE_URL: undefined,
  DATABASE_LISTEN_URL: undefined,
  SCONCE_DATA: undefined,
};

/** An app that lists its notes. */
export const NOTES_APP = {
  'src/notes.server.ts': `import { column, model } from 'sconce/data';
    export const Note = model('notes', { body: column.text({ unique: true }) }, { access: 'public' });`,
  'src/app.ts': `import { html } from 'sconce';
    import { watch } from 'sconce/live';
    import { Note } from './notes.server.js';
    const notes = watch(Note.list);
    export default () => html\`<p>\${() => \`Notes: \${notes.get()?.map(({ body }) => body)}.\`}</p>\`;`,
};

/** An app whose database is chosen only by its own files, or by the `env` of one command. */
export function settingsProject(files = {}) {
  const { folder, read } = projectFolder({
    'index.html': '<!doctype html><!--app-->',
    'src/app.ts': "export default () => 'Page';",
    ...files,
  });
  function start(args: string[], env = {}) {
    const run = Object.assign(launch(folder, [BIN, ...args], { ...UNSET, ...env }), { stdout: '' });
    run.child.stdout.on('data', (text) => (run.stdout += text));
    return run;
  }
  return {
    folder,
    read,
    start,
    write: (more) => writeFiles(folder, more),
    link: (...names: string[]) =>
      names.forEach((name) => {
        const link = join(folder, 'node_modules', name);
        fs.mkdirSync(dirname(link), { recursive: true });
        fs.symlinkSync(join(root, 'node_modules', name), link, 'junction');
      }),
    async run(args: string[], env = {}) {
      const run = start(args, env);
      return { ...(await run.ended), stdout: run.stdout };
    },
    serve: (args: string[], env = {}) => launchServer(folder, [BIN, ...args], { ...UNSET, ...env }),
  };
}

/** For what waits on a server's restart or a script's start, on a busy machine. */
export const inTime = (read) => expect.poll(read, { timeout: 90_000, interval: 100 });

/** The text at `url`, or nothing while its server restarts. */
export const textAt = (url: string) =>
  fetch(url).then(
    (response) => response.text(),
    () => '',
  );
