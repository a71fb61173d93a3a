import { requireApp } from '../project/app-folder.js';
import { loadVite } from '../project/load-vite.js';
import { hostDatabase } from '../settings/host-database.js';
import { type ListenFlags, listenOptions } from '../terminal/listen-options.js';
import { showAddress, tick } from '../terminal/terminal.js';
import { sconce } from '../vite/sconce-plugin.js';

export async function dev(flags: ListenFlags): Promise<void> {
  // A wrong port is refused before Vite loads.
  listenOptions(flags);
  requireApp(process.cwd());
  hostDatabase(console.log, { sharing: 'lend' });
  const vite = await loadVite();
  // What the user's own config says of these comes between the flags and the defaults.
  const defaults = {
    name: 'sconce:listen',
    config: ({ server }: { server?: { port?: number; host?: string | boolean } }) => {
      // At each restart, since PORT in .env may have changed.
      const { port, host } = listenOptions(flags);
      return {
        server: {
          port: port ?? server?.port ?? 3000,
          host: host ?? server?.host ?? '127.0.0.1',
          strictPort: true,
        },
      };
    },
  };
  const server = await vite.createServer({ plugins: [sconce(), defaults], clearScreen: false });
  try {
    await server.listen();
  } catch (cause) {
    await server.close();
    throw /already in use/.test(String(cause))
      ? new Error(
          `Port ${server.config.server.port} is in use. Stop what uses it, or choose another with --port.`,
          { cause },
        )
      : cause;
  }
  // A promise that one page leaves rejected must not end the server.
  process.on('unhandledRejection', (error) => console.error(error));
  process.on('uncaughtException', (error) => console.error(error));
  const { local, network } = server.resolvedUrls!;
  tick('The development server is ready', 0);
  showAddress(local[0] ?? network[0]);
}
