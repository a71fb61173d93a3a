import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { describe, expect, it, onTestFinished } from 'vitest';
import { start } from '../../test/support/http.js';

/** Posts as a proxy does, on one connection that it keeps. */
function proxyTo({ url }) {
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  onTestFinished(() => agent.destroy());
  return async (path = '') => {
    const headers = { 'x-forwarded-for': '192.0.2.1' };
    const sent = request(url + path, { method: 'POST', agent, headers }).end();
    const [response] = await once(sent, 'response');
    return {
      headers: response.headers,
      ended: once(response.resume(), 'end'),
      isReused: sent.reusedSocket,
    };
  };
}

const isRefusing = ({ url }) =>
  expect
    .poll(() => fetch(url).then(String, ({ cause }) => cause.code), { timeout: 20_000 })
    .toBe('ECONNREFUSED');

const plain = { fetch: async () => new Response('Done') };

describe('behind a proxy', () => {
  it('keeps an idle connection for longer than the 60 seconds that proxies do', async () => {
    const { headers } = await proxyTo(await start(plain))();
    expect(Number(/timeout=(\d+)/.exec(headers['keep-alive'])[1])).toBeGreaterThan(60);
  });

  it('a closing server answers on an idle connection, and says that it will close it', async () => {
    const server = await start(plain);
    const post = proxyTo(server);
    await (
      await post()
    ).ended;
    const closed = server.close(60_000);
    await isRefusing(server);
    expect(await post()).toMatchObject({ isReused: true, headers: { connection: 'close' } });
    await closed;
  });

  it('a closing server keeps the connection of a stream that had promised to stay open', async () => {
    const { readable, writable } = new TransformStream();
    const writer = writable.getWriter();
    void writer.write(Buffer.from('Start'));
    const server = await start({
      fetch: async ({ url }) => new Response(url.endsWith('stream') ? readable : 'Done'),
    });
    const post = proxyTo(server);
    const stream = await post('stream');
    const closed = server.close(60_000);
    await isRefusing(server);
    await Promise.all([writer.close(), stream.ended]);
    expect((await post()).isReused).toBe(true);
    await closed;
  });

  it('a closing server does not wait all its time for a connection that stays idle', async () => {
    const server = await start(plain);
    await (
      await proxyTo(server)()
    ).ended;
    await server.close(600_000);
    await isRefusing(server);
  });

  it('a closing server takes the requests that the system had queued for it', async () => {
    let count = 0;
    const server = await start({ fetch: async () => new Response(String(++count)) });
    await (
      await proxyTo(server)()
    ).ended;
    // This process accepts nothing while the other runs.
    const script = `for (let at = 0; at < 5; at++) net.connect(${server.port}, '127.0.0.1')
      .end('POST / HTTP/1.1\\r\\nhost: a\\r\\ncontent-length: 0\\r\\n\\r\\n').unref()`;
    execFileSync(process.execPath, ['-e', script]);
    await server.close(60_000);
    expect(count).toBe(6);
  });
});
