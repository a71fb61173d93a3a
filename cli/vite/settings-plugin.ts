import { watchFile } from 'node:fs';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Plugin, UserConfig, ViteDevServer } from 'vite';
import { whyNoApp } from '../project/app-folder.js';
import {
  envFilePath,
  fromFile,
  hasEnvFileChanged,
  loadEnvFile,
  reloadEnvFile,
} from '../settings/env-file.js';
import { hideFromVite, stopHiding } from '../settings/hide-from-vite.js';
import { followSettings, hostDatabase } from '../settings/host-database.js';
import { warn } from '../terminal/terminal.js';
import { isUnderTest } from './under-test.js';

/** An editor may empty the file before it writes it. This long is waited for the rest, in ms. */
const SAVING_TIME = 100;
const POLLING_TIME = 300;

let latestServer: ViteDevServer | undefined;
const closed = new WeakSet<ViteDevServer>();
/** The command adds the plugin to a config that may have it already. */
const configured = new WeakSet<ViteDevServer>();

function reload(): void {
  const changed = reloadEnvFile();
  if (changed.length > 0) {
    console.log('The app starts again with the new settings in .env.');
    followSettings(changed);
  }
}

/** Vite misses the first line after a byte-order mark, and all of a file in UTF-16. */
async function passOnMissed(config: UserConfig, mode: string): Promise<void> {
  const { root = '.', envDir = '.', envPrefix = 'VITE_' } = config;
  const prefixes = [envPrefix].flat();
  const names = [...fromFile.keys()].filter((name) => prefixes.some((one) => name.startsWith(one)));
  if (names.length === 0 || envDir === false || resolve(root, envDir, '.env') !== envFilePath()) {
    return;
  }
  const { loadEnv } = await import('vite');
  const found = loadEnv(config.mode ?? mode, resolve(root, envDir), prefixes);
  for (const name of names.filter((one) => !(one in found))) {
    // What is assigned is no longer hidden.
    const value = (process.env[name] = fromFile.get(name)!);
    if (/\$[{\w]/.test(value)) {
      warn(`Vite cannot expand ${name}. Save .env as UTF-8 without a byte-order mark.`);
    }
  }
}

function followEdits(server: ViteDevServer, file: string): void {
  const { restart, close, config } = server;
  server.close = () => {
    closed.add(server);
    return close();
  };
  server.restart = async (...options) => {
    await sleep(SAVING_TIME);
    reload();
    hideFromVite();
    await restart(...options).finally(stopHiding);
  };
  if (config.server.watch !== null) {
    if (latestServer === undefined) {
      watchFile(file, { interval: POLLING_TIME, persistent: false }, () => void restartIfMissed());
    }
    latestServer = server;
  }
}

/** Vite watches only its `envDir`, and misses a change there while it starts again. */
async function restartIfMissed(): Promise<void> {
  // Vite's own restart gets the first turn.
  await sleep(POLLING_TIME, undefined, { ref: false });
  const server = latestServer!;
  if (hasEnvFileChanged() && !closed.has(server)) {
    await server.restart();
  }
}

/** Gives an app's development server the settings in `.env`, and leaves Vite's own reading of it as it is. */
export function settingsPlugin(): Plugin {
  return {
    name: 'sconce:settings',
    config: {
      order: 'post',
      async handler(config, { mode }) {
        hideFromVite();
        await passOnMissed(config, mode);
      },
    },
    configResolved: { order: 'post', handler: stopHiding },
    configureServer(server) {
      const { config } = server;
      // A test must never reach the database in .env. Another framework reads the file in its own way.
      if (configured.has(server) || isUnderTest(config) || whyNoApp(config.root) !== undefined) {
        return;
      }
      configured.add(server);
      // A command has done both already, which leaves this to plain `vite`.
      if (envFilePath() === undefined) {
        loadEnvFile(resolve(config.root));
        hostDatabase(console.log, { sharing: 'lend' });
      }
      followEdits(server, envFilePath()!);
    },
  };
}
