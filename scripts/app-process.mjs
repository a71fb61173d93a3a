// The child process of separate-app.mjs. It gives the app in its folder what `sconce dev` would.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { sconce } from 'sconce/vite';
import { createServer as createViteServer } from 'vite';

const { options, seed } = JSON.parse(process.argv[2]);

const server = createServer();
const vite = await createViteServer({
  ...options,
  server: { ...options.server, hmr: { server } },
  plugins: [sconce()],
});

// The parent lets go when it closes, and when it is killed.
const stop = () => vite.close().finally(() => process.exit());
process.connected ? process.once('disconnect', stop) : await stop();

await vite.environments.ssr.runner.import(seed);
await once(server.on('request', vite.middlewares).listen(0, '127.0.0.1'), 'listening');
process.send(server.address().port);
