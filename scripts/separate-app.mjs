import { fork } from 'node:child_process';
import { once } from 'node:events';
import { request as send } from 'node:http';
import { connect } from 'node:net';
import { pipeline } from 'node:stream';

const host = '127.0.0.1';

/**
 * Serves an app from a process of its own, since a process has one database and one set of models.
 * The process starts at the first request, and runs the module `seed` before it answers.
 */
export function separateApp({ options, seed, env }) {
  let child;
  let port;

  function start() {
    const script = new URL('app-process.mjs', import.meta.url);
    child = fork(script, [JSON.stringify({ options, seed })], {
      cwd: options.root,
      env: { ...process.env, ...env },
      execArgv: [],
    });
    return new Promise((resolve, reject) => {
      child.once('message', resolve).once('error', reject);
      child.once('exit', () => {
        child = port = undefined;
        reject(new Error('Its process has ended. The terminal says why. Reload to try again.'));
      });
    });
  }

  return {
    async answer(request, response) {
      const fail = (error) =>
        response.headersSent
          ? response.destroy()
          : response
              .writeHead(502, { 'content-type': 'text/plain; charset=utf-8' })
              .end(`${options.base} did not answer. ${error.message}`);
      try {
        const { method, headers, url: path } = request;
        const target = { host, port: await (port ??= start()), agent: false };
        const forwarded = send({ ...target, method, headers, path }, (answer) =>
          pipeline(answer, response.writeHead(answer.statusCode, answer.rawHeaders), () => {}),
        );
        request.pipe(forwarded.on('error', fail));
        response.on('close', () => forwarded.destroy());
      } catch (error) {
        fail(error);
      }
    },

    async upgrade(request, socket, head) {
      socket.on('error', () => {});
      try {
        const far = connect(await (port ??= start()), host);
        const lines = Object.entries(request.headers).map(([name, value]) => `${name}: ${value}`);
        far.write([`GET ${request.url} HTTP/1.1`, ...lines, '', ''].join('\r\n'), 'latin1');
        far.write(head);
        pipeline(socket, far, socket, () => {});
      } catch {
        socket.destroy();
      }
    },

    async close() {
      // Nothing may start it again.
      port = Promise.reject(new Error('The server is closing.'));
      port.catch(() => {});
      if (child?.connected) {
        const ended = once(child.removeAllListeners('exit'), 'exit');
        child.disconnect();
        await ended;
      }
    },
  };
}
