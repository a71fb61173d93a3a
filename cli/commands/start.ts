import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { App } from '../../server/app/create-app.js';
import { serve } from '../../server/app/serve.js';
import { findFile, sendAsset } from '../../server/app/static-files.js';
import { BUILD_RECORD, type BuildRecord } from '../project/build-record.js';
import { type ListenFlags, listenOptions } from '../terminal/listen-options.js';
import { showAddress, tick } from '../terminal/terminal.js';

export async function start(flags: ListenFlags): Promise<void> {
  const options = listenOptions(flags);
  const dist = resolve('dist');
  if (!existsSync(join(dist, BUILD_RECORD))) {
    throw new Error(`There is no build in ${dist}. Run \`sconce build\` first.`);
  }
  const record = JSON.parse(readFileSync(join(dist, BUILD_RECORD), 'utf8')) as BuildRecord;
  process.setSourceMapsEnabled(true);
  const app =
    record.kind === 'server'
      ? ((await import(pathToFileURL(join(dist, 'server/index.js')).href)) as { default: App })
          .default
      : staticHost(join(dist, 'client'), record);
  const server = await serve(app, options);
  // A promise that one page leaves rejected must not end the server.
  process.on('unhandledRejection', (error) => console.error(error));
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => void server.close().then(() => process.exit()));
  }
  tick(`The ${record.kind} build is running`, 0);
  showAddress(server.url + record.base.slice(1));
}

/** Serves a folder as a static host would. */
function staticHost(folder: string, { kind, base }: BuildRecord): Pick<App, 'fetch'> {
  return {
    async fetch(request) {
      if (request.method !== 'GET' && request.method !== 'HEAD') {
        return new Response('Only GET and HEAD are allowed here.', {
          status: 405,
          headers: { allow: 'GET, HEAD' },
        });
      }
      let path: string;
      try {
        path = decodeURIComponent(new URL(request.url).pathname);
      } catch {
        return new Response('The address is malformed.', { status: 400 });
      }
      const isInside = `${path}/`.startsWith(decodeURI(base));
      const own = path.slice(decodeURI(base).length - 1);
      const file =
        isInside &&
        ((await findFile(folder, own)) ?? (await findFile(folder, `${own}/index.html`)));
      if (file) {
        return sendAsset(request, file);
      }
      // In a browser-only app, any address but a built file's may be a route.
      const status = kind === 'client' && isInside && !own.startsWith('/assets/') ? 200 : 404;
      const page = await (await findFile(folder, '/404.html'))?.read();
      return new Response(page as BodyInit, {
        status,
        headers: { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-cache' },
      });
    },
  };
}
