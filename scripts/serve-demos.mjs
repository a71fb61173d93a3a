import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { getRequestListener } from '@hono/node-server';
import { serveStatic } from '@hono/node-server/serve-static';
import { Hono } from 'hono';
import { createServer as createViteServer } from 'vite';
import { buildFrameworks } from '../demos/frameworks/build.mjs';
import { buildSite, siteFiles } from './manual/build-site.mjs';
import { root } from './root.mjs';
import { separateApp } from './separate-app.mjs';
import { matchesLockFile } from './set-up/lock-file.mjs';
import { npmCommand } from './set-up/npm-command.mjs';

const host = '127.0.0.1';

/** Vite would rewrite these, and the demo without a build must get the files that are published. */
const untouched = new Map([
  ['/dist/sconce.min.js', 'text/javascript; charset=utf-8'],
  ['/dist/elements.min.js', 'text/javascript; charset=utf-8'],
  ['/elements/theme.css', 'text/css; charset=utf-8'],
  ['/dist/elements.min.js.map', 'application/json'],
  ['/dist/sconce.min.js.map', 'application/json'],
]);

function demoRoutes(request, response, next) {
  const [path] = request.url.split('?');
  if (path === '/') {
    response.writeHead(302, { location: '/demos/' }).end();
  } else if (/^\/demos(\/[\w-]+)*$/.test(path)) {
    // Relative links in a folder's page need the final slash.
    response.writeHead(302, { location: request.url.replace(path, `${path}/`) }).end();
  } else if (untouched.has(path)) {
    readFile(join(root, path)).then((body) => {
      response.writeHead(200, { 'content-type': untouched.get(path), 'cache-control': 'no-cache' });
      response.end(body);
    }, next);
  } else {
    next();
  }
}

const JOURNAL = '/demos/journal/';

/** The journal's pages are rendered on the server. Its files come from Vite, as all others do. */
function journalPages(vite) {
  const listener = getRequestListener(
    async (request) => {
      const source = await readFile(join(root, JOURNAL, 'index.html'), 'utf8');
      const template = await vite.transformIndexHtml(`${JOURNAL}index.html`, source);
      const { default: journal } = await vite.ssrLoadModule(`${JOURNAL}server.ts`);
      return journal(template).fetch(request);
    },
    { overrideGlobalObjects: false },
  );
  return (request, response, next) =>
    request.url.startsWith(JOURNAL) && !/^[^?]*\.\w+(\?|$)/.test(request.url)
      ? listener(request, response)
      : next();
}

function fileListener(folder, pathIn) {
  const onFound = (path, context) => {
    context.header('cache-control', 'no-cache');
    // Hono knows no type for Markdown, and a browser would download it.
    if (path.endsWith('.md')) context.header('content-type', 'text/plain; charset=utf-8');
  };
  const { fetch } = new Hono().use(
    serveStatic({ root: folder, rewriteRequestPath: pathIn, onFound }),
  );
  return getRequestListener(fetch, { overrideGlobalObjects: false });
}

/** Serves `folder` where `pattern` finds a path in it. `build` fills it, at the first visit. */
function builtPages(pattern, folder, build) {
  const pathIn = (address) => pattern.exec(address)?.[1];
  let built;
  return (request, response, next) => {
    if (pathIn(new URL(request.url, 'http://localhost').pathname) === undefined) return next();
    built ??= build().then(() => fileListener(folder, pathIn));
    built.then(
      (listener) => listener(request, response),
      (error) => {
        built = undefined;
        next(error);
      },
    );
  };
}

/** These apps have packages and plugins of their own, which are installed when they are first needed. */
function frameworkPages(build) {
  const cwd = join(root, 'demos/frameworks');
  const folder = join(cwd, 'dist', build);
  return builtPages(/^\/demos\/frameworks\/([a-z]+\/.*)$/, folder, async () => {
    if (!matchesLockFile(cwd)) {
      console.log('Installing the frameworks for their demos…');
      const install = npmCommand('ci', '--ignore-scripts', '--no-audit', '--no-fund');
      await promisify(execFile)(...install, { cwd });
    }
    await buildFrameworks(folder, build);
  });
}

const manualPages = () =>
  builtPages(/^\/manual(\/.*|)$/, siteFiles, () => buildSite('/manual/', '/demos/'));

const CHAT = '/demos/chat/';

/** The chat is a whole app, so it gets what `sconce dev` would give it. */
async function chatServer(options, build) {
  const { sconce } = await import('sconce/vite');
  return createViteServer({
    ...options,
    root: join(root, CHAT),
    base: CHAT,
    cacheDir: join(root, 'node_modules/.vite-chat'),
    ssr: { resolve: { externalConditions: ['node', build] } },
    plugins: [sconce()],
  });
}

const REALWORLD = '/demos/realworld/';

/** So is Conduit, which has a database of its own, in the folder `data`. */
function realworldApp(options, build, data) {
  return separateApp({
    options: {
      ...options,
      root: join(root, REALWORLD),
      base: REALWORLD,
      cacheDir: join(root, 'node_modules/.vite-realworld'),
      ssr: { resolve: { externalConditions: ['node', build] } },
      server: { ...options.server, hmr: undefined },
    },
    seed: '/seed/seed.ts',
    env: { DATABASE_URL: '', BETTER_AUTH_URL: '', SCONCE_DATA: data, VITE_DEMOS: '/demos/' },
  });
}

/** Serves demos/ on loopback, with `sconce` resolved to a build in dist/. Port 0 takes a free one. */
export async function serveDemos({
  port,
  build = 'development',
  watch = true,
  realworldData = join(root, '.sconce/realworld'),
}) {
  const server = createServer();
  const options = () => ({
    configFile: false,
    logLevel: 'warn',
    clearScreen: false,
    resolve: { conditions: ['module', 'browser', build] },
    // The dependencies are ES modules already, and bundling them on discovery reloads the page.
    optimizeDeps: { noDiscovery: true },
    server: {
      middlewareMode: true,
      hmr: { server },
      watch: watch ? { ignored: ['**/.sconce/**'] } : null,
    },
  });
  const chat = await chatServer(options(), build);
  const realworld = realworldApp(options(), build, realworldData);
  const vite = await createViteServer({
    ...options(),
    root,
    appType: 'mpa',
    ssr: { resolve: { conditions: ['node', build] } },
    plugins: [
      {
        name: 'demo-routes',
        configureServer(vite) {
          vite.middlewares
            .use(journalPages(vite))
            .use(frameworkPages(build))
            .use(manualPages())
            .use(demoRoutes);
        },
      },
    ],
  });
  server.on('request', (request, response) =>
    request.url.startsWith(REALWORLD)
      ? realworld.answer(request, response)
      : (request.url.startsWith(CHAT) ? chat : vite).middlewares(request, response),
  );
  server.on('upgrade', (request, socket, head) => {
    if (request.url.startsWith(REALWORLD)) realworld.upgrade(request, socket, head);
  });
  const closeAll = () => Promise.all([vite.close(), chat.close(), realworld.close()]);

  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    await closeAll();
    throw error;
  }

  return {
    url: `http://${host}:${server.address().port}/`,
    async close() {
      await closeAll();
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
