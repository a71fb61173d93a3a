import * as fs from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { launch, launchServer } from './command.js';

/** A copy of the app beside this file, outside the checkout. */
export function createProject() {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'sconce-live-')));
  const bin = join(root, 'cli/bin.mjs');
  const restore = () => fs.cpSync(join(root, 'test/live/app'), folder, { recursive: true });
  restore();
  fs.writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  fs.mkdirSync(join(folder, 'node_modules'));
  fs.symlinkSync(root, join(folder, 'node_modules/sconce'), 'junction');
  fs.symlinkSync(
    join(root, 'node_modules/valibot'),
    join(folder, 'node_modules/valibot'),
    'junction',
  );
  const own = { DATABASE_URL: '', SCONCE_DATA: '' };
  return {
    folder,
    restore,
    run: (args, env?) => launch(folder, [bin, ...args], { ...own, ...env }).ended,
    serve: (command, env?, port = 0) =>
      launchServer(folder, [bin, command, '--port', String(port)], { ...own, ...env }),
    remove: () => fs.rmSync(folder, { recursive: true }),
  };
}

/** A page whose socket is open. Its uncaught errors and warnings go to `problems`. */
export async function openPage(browser, url, prepare?) {
  const context = await browser.newContext();
  onTestFinished(() => context.close());
  const page = await context.newPage();
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on(
    'console',
    (message) =>
      /\[[a-z-]+]$|Content.Security/.test(message.text()) && problems.push(message.text()),
  );
  await prepare?.(page);
  await page.goto(url);
  await page.locator('#connection', { hasText: /open|offline/ }).waitFor();
  return Object.assign(page, { problems, rows: () => page.locator('li').allTextContents() });
}

/** A network that can fail, in front of loopback ports. It takes them in turn. */
export async function startProxy(...ports) {
  const sockets = new Set();
  let turn = 0;
  const server = createServer((near) => {
    const far = connect(ports[turn++ % ports.length], '127.0.0.1');
    const end = () => [near, far].forEach((socket) => (sockets.delete(socket), socket.destroy()));
    [near, far].forEach((socket) => sockets.add(socket.on('error', end).on('close', end)));
    near.pipe(far);
    far.on('data', (bytes) =>
      proxy.cutsAt(String(bytes)) ? end() : proxy.isSilent || near.write(bytes),
    );
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const proxy = {
    port: server.address().port,
    url: `http://127.0.0.1:${server.address().port}/`,
    isSilent: false,
    cutsAt: (_answer) => false,
    cut: () => sockets.forEach((socket) => socket.destroy()),
  };
  onTestFinished(() => (proxy.cut(), void server.close()));
  return proxy;
}
