import { existsSync, readFileSync, unwatchFile, watchFile } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compressPage } from '../../server/app/compress-page.js';
import type { App } from '../../server/app/create-app.js';
import { refusal } from '../../server/app/refusal.js';
import { sendAsset } from '../../server/app/send-asset.js';
import { serve } from '../../server/app/serve.js';
import { StaticFiles } from '../../server/app/static-files.js';
import { BUILD_RECORD, type BuildRecord } from '../project/build-record.js';
import { hostDatabase } from '../settings/host-database.js';
import { outliveClosedStreams } from '../terminal/closed-streams.js';
import { type ListenFlags, listenOptions } from '../terminal/listen-options.js';
import { showAddress, tick, warn } from '../terminal/terminal.js';

export async function start(flags: ListenFlags): Promise<void> {
  const options = listenOptions(flags);
  const dist = resolve('dist');
  if (!existsSync(join(dist, BUILD_RECORD))) {
    throw new Error(`There is no build in ${dist}. Run \`sconce build\` first.`);
  }
  const record = JSON.parse(readFileSync(join(dist, BUILD_RECORD), 'utf8')) as BuildRecord;
  process.setSourceMapsEnabled(true);
  // Without it, libraries skip their safeguards. Better Auth would sign cookies with a public secret.
  process.env.NODE_ENV ??= 'production';
  if (record.kind === 'server') {
    hostDatabase(console.log);
    warnIfReplaced(dist);
  }
  const app =
    record.kind === 'server'
      ? ((await import(pathToFileURL(join(dist, 'server/index.js')).href)) as { default: App })
          .default
      : staticHost(join(dist, 'client'), record);
  const server = await serve(app, options);
  // A promise that one page leaves rejected must not end the server.
  process.on('unhandledRejection', (error) => console.error(error));
  outliveClosedStreams();
  for (const signal of ['SIGINT', 'SIGTERM']) {
    // The signal may come twice, from the terminal and from npm, and must not cut responses short.
    process.on(signal, () => {
      void server
        .close()
        .catch((error: unknown) => {
          console.error(error);
          process.exitCode = 1;
        })
        .then(() => process.exit());
    });
  }
  tick(`The ${record.kind} build is running`, 0);
  showAddress(server.url + record.base.slice(1));
}

/** The server keeps its own code and page in memory, but reads the scripts that they name from the disk. */
function warnIfReplaced(dist: string): void {
  const record = join(dist, BUILD_RECORD);
  watchFile(record, { interval: 1000, persistent: false }, () => {
    unwatchFile(record);
    warn(
      `The build in ${dist} has changed while this server runs. Its pages may ask for scripts that are gone. Restart the server.`,
    );
  });
}

/** Serves a folder as a static host would. */
function staticHost(folder: string, { kind, base }: BuildRecord): Pick<App, 'fetch'> {
  const files = new StaticFiles(folder);
  return {
    async fetch(request) {
      if (request.method !== 'GET' && request.method !== 'HEAD') {
        return refusal(405);
      }
      let path: string;
      try {
        path = decodeURIComponent(new URL(request.url).pathname);
      } catch {
        return refusal(400);
      }
      const isInside = `${path}/`.startsWith(decodeURI(base));
      if (isInside) {
        const own = path.slice(decodeURI(base).length - 1);
        // A route's page is at its own address, which needs no slash at its end.
        const page = !files.built.isCopiedFolder(own) && (await files.find(`${own}/index.html`));
        const response = await (page ? sendAsset(request, page) : files.answer(request, own));
        if (response !== undefined) {
          return response;
        }
      }
      const fallback = await files.find('/404.html');
      if (fallback === undefined) {
        return refusal(404);
      }
      // In a browser-only app, any other address may be a route.
      if (kind === 'client' && isInside) {
        return sendAsset(request, fallback);
      }
      const headers = { 'content-type': fallback.type, 'cache-control': 'no-store' };
      const body = (await fallback.read()) as BodyInit;
      return compressPage(request, new Response(body, { status: 404, headers }));
    },
  };
}
