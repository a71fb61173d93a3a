// Runs the nginx configuration of docs/proxy.md. Only its ports and its paths are changed.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { findProgram } from '../programs/find-program.mjs';
import { freePort } from '../programs/free-port.mjs';

const nginx = findProgram('nginx', '/usr/sbin/nginx');

/** In CI, the tests that need it run even without it, and so fail. */
export const hasNginx = Boolean(process.env.CI || nginx);

/** The first block of a language in a page of the manual. */
export function blockOf(page: string, language: string): string {
  const markdown = readFileSync(join(root, page), 'utf8');
  return new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\`$`, 'm').exec(markdown)![1];
}

/** Starts nginx until the test ends. `changes` maps more texts of the configuration to their replacements. */
export async function startNginx(appPorts: number[], changes = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'sconce-nginx-'));
  // Its workers may run as another user.
  chmodSync(folder, 0o755);
  const certify =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout privkey.pem -out fullchain.pem ' +
    '-subj /CN=app.example -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', certify.split(' '), { cwd: folder, stdio: 'pipe' });
  const [port, plainPort] = await Promise.all([freePort(), freePort()]);
  const folders = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'];
  let text = blockOf('docs/proxy.md', 'nginx');
  for (const [before, after] of Object.entries<string>({
    '\nhttp {': `\nhttp { access_log off; ${folders.map((name) => `${name}_temp_path ${name};`).join(' ')}`,
    'listen 80;': `listen 127.0.0.1:${plainPort};`,
    'listen 443 ': `listen 127.0.0.1:${port} `,
    ':3001 ': `:${appPorts[0]} `,
    ':3002 ': `:${appPorts[1]} `,
    '/etc/ssl/app.example': folder,
    ...changes,
  })) {
    expect(text).toContain(before);
    text = text.replaceAll(before, after);
  }
  writeFileSync(join(folder, 'nginx.conf'), text);
  const settings = 'daemon off; pid nginx.pid; error_log stderr;';
  const child = spawn(nginx, ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr', '-g', settings]);
  const ended = once(child, 'close');
  onTestFinished(async () => {
    child.kill();
    await ended;
    rmSync(folder, { recursive: true });
  });
  const ca = readFileSync(join(folder, 'fullchain.pem'));
  const proxy = {
    url: `https://127.0.0.1:${port}/`,
    log: '',
    /** Resolves when the head has come. `ended` then tells whether the body was whole. */
    async ask(path: string, { body = undefined, ...options } = {}) {
      const sent = request(proxy.url + path, { ca, ...options }).end(body);
      const [response] = await once(sent, 'response');
      const answer = {
        status: response.statusCode,
        text: '',
        ended: new Promise((resolve) => response.once('close', () => resolve(response.complete))),
      };
      response.on('data', (bytes) => (answer.text += bytes)).on('error', () => {});
      return answer;
    },
  };
  child.stderr.on('data', (bytes) => (proxy.log += bytes));
  const redirect = () =>
    fetch(`http://127.0.0.1:${plainPort}/a?b`, { redirect: 'manual' }).then(
      ({ headers }) => headers.get('location'),
      () => proxy.log,
    );
  await expect.poll(redirect, { timeout: 30_000 }).toBe('https://app.example/a?b');
  return proxy;
}
