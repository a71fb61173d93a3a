// A real proxy with a shared cache, on loopback, in front of an app.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { resource, suspense } from 'sconce';
import { CallError, query } from 'sconce/data';
import { currentUrl } from 'sconce/router';
import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { findProgram } from '../programs/find-program.mjs';
import { freePort } from '../programs/free-port.mjs';
import { manualLoader, until } from '../support/async.js';
import { onBothDatabases } from '../support/databases.js';
import { receive } from '../support/http.js';
import { eventually, serveModule } from '../support/live-client.js';

const nginx = findProgram('nginx', '/usr/sbin/nginx');

const configuration = (port, target) => `
daemon off;
pid nginx.pid;
events {}
http {
  access_log off;
  ${['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((name) => `${name}_temp_path ${name};`).join(' ')}
  proxy_cache_path cache keys_zone=pages:1m;
  server {
    listen 127.0.0.1:${port};
    location / {
      proxy_pass ${target};
      proxy_http_version 1.1;
      proxy_set_header Host app.example;
      proxy_set_header X-Forwarded-Proto https;
      proxy_cache pages;
      # It stores whatever does not forbid it.
      proxy_cache_valid any 1h;
      add_header X-Cache $upstream_cache_status always;
    }
  }
}`;

/** Serves `view` behind nginx until the test ends, and gives nginx's address. */
async function behindNginx(view) {
  const { url: target } = await serveModule({}, { view });
  const folder = mkdtempSync(join(tmpdir(), 'sconce-nginx-'));
  // Its workers may run as another user.
  chmodSync(folder, 0o755);
  const port = await freePort();
  writeFileSync(join(folder, 'nginx.conf'), configuration(port, target));
  const child = spawn(nginx, ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'], {
    stdio: 'inherit',
  });
  const ended = once(child, 'exit');
  onTestFinished(async () => {
    child.kill();
    await ended;
    rmSync(folder, { recursive: true });
  });
  const url = `http://127.0.0.1:${port}/`;
  await eventually(() => fetch(url, { method: 'PUT' }).then(({ status }) => status, String)).toBe(
    405,
  );
  return url;
}

const shared = (run) =>
  query({
    access: 'public',
    run(_, context) {
      context.headers.set('cache-control', 'public, max-age=600');
      return run(context);
    },
  });

describe.skipIf(!nginx && !process.env.CI)('behind nginx', () => {
  beforeAll(() => expect(nginx, 'nginx is not installed').toBeDefined());

  onBothDatabases(() => {
    it('a public page is stored, in each encoding apart, with its HTTPS address', async () => {
      const news = shared(() => 'News at ');
      const url = await behindNginx(() => [resource(() => news()), currentUrl.get().href]);
      const seen = [];
      for (const encoding of ['br', 'identity', 'br']) {
        const page = await receive(url, { 'accept-encoding': encoding });
        await page.ended;
        expect(page.text).toContain('https://app.example/');
        seen.push([page.headers['x-cache'], page.headers['content-encoding']]);
      }
      expect(seen).toEqual([
        ['MISS', 'br'],
        ['MISS', undefined],
        ['HIT', 'br'],
      ]);
    });

    it("neither one visitor's page nor their refusal reaches the next visitor", async () => {
      const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
      onTestFinished(() => warn.mockRestore());
      const greeting = shared(({ user }) =>
        user ? `Hello, ${user.name}` : Promise.reject(new CallError('not-found', 'No.')),
      );
      const url = await behindNginx(() => resource(() => greeting()));
      expect((await fetch(url)).status).toBe(404);
      for (const user of ['ada', 'bob']) {
        expect(await (await fetch(url, { headers: { user } })).text()).toContain(`Hello, ${user}`);
      }
    });

    it('a compressed page still arrives chunk by chunk', async () => {
      const loader = manualLoader();
      const url = await behindNginx(() => ['Shell', suspense(() => resource(loader))]);
      const page = await receive(url, { 'accept-encoding': 'gzip' });
      await until(() => page.text.includes('Shell'));
      await loader.resolve('Late');
      await page.ended;
      expect([page.headers['content-encoding'], page.text]).toEqual([
        'gzip',
        expect.stringContaining('Late'),
      ]);
    });
  });
});
