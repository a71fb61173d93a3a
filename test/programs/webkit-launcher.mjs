import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { WebdriverLauncher } from '@web/test-runner-webdriver';
import { freePort } from './free-port.mjs';

const hostname = '127.0.0.1';

function isRunning(child) {
  return child.exitCode === null && child.signalCode === null;
}

/** Signals the whole process group, since the driver does not take its browser down with it. */
function terminate(child) {
  try {
    process.kill(-child.pid);
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

/** Runs tests in WebKitGTK, on a display and a driver of its own that end with the run. */
export class WebKitLauncher extends WebdriverLauncher {
  #driverPath;
  #children = [];

  constructor(driverPath) {
    super({
      hostname,
      path: '/',
      capabilities: {
        browserName: 'MiniBrowser',
        'wdio:enforceWebDriverClassic': true,
        // A wait for the page to load sometimes never ends. The tests report by themselves.
        pageLoadStrategy: 'none',
      },
    });
    this.#driverPath = driverPath;
    process.once('exit', () => this.#children.forEach(terminate));
    // The runner handles only SIGINT, and other signals would skip the `exit` event.
    for (const signal of ['SIGTERM', 'SIGHUP']) process.once(signal, () => process.exit(1));
  }

  async initialize(config) {
    await super.initialize(config);
    this.name = 'WebKit';
    this.options.port = await this.#startDriver(await this.#startDisplay());
  }

  async stop() {
    await super.stop();
    for (const child of this.#children.splice(0).reverse()) {
      const exit = isRunning(child) && once(child, 'exit');
      terminate(child);
      await exit;
    }
  }

  #spawn(program, args, options) {
    const child = spawn(program, args, { detached: true, ...options });
    this.#children.push(child);
    return child;
  }

  async #startDisplay() {
    // Xvfb picks a free display, and prints its number once it is ready.
    const args = ['-displayfd', '1', '-screen', '0', '1280x1024x24', '-nolisten', 'tcp'];
    const xvfb = this.#spawn('Xvfb', args, { stdio: ['ignore', 'pipe', 'ignore'] });
    let printed = '';
    for await (const text of xvfb.stdout) {
      printed += text;
      if (printed.endsWith('\n')) return `:${printed.trim()}`;
    }
    throw new Error('Xvfb stopped before it opened a display for WebKit.');
  }

  async #startDriver(display) {
    const port = await freePort();
    const driver = this.#spawn(this.#driverPath, [`--port=${port}`], {
      stdio: 'ignore',
      // GTK would prefer the user's Wayland desktop, and start an accessibility bus that lingers.
      env: { ...process.env, DISPLAY: display, GDK_BACKEND: 'x11', NO_AT_BRIDGE: '1' },
    });
    const signal = AbortSignal.timeout(30_000);
    while (isRunning(driver) && !signal.aborted) {
      try {
        await fetch(`http://${hostname}:${port}/status`, { signal });
        return port;
      } catch {
        // The driver does not announce that it is listening, so ask again.
        await setTimeout(50);
      }
    }
    throw new Error(`${this.#driverPath} did not start listening on port ${port}.`);
  }
}
