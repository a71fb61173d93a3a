import { randomBytes, timingSafeEqual } from 'node:crypto';
import { rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { type Driver, type Result, type Session, Unavailable } from '../driver.js';
import { type Offer, offerFile, receive, type Request, send } from './messages.js';

/** A borrower's sessions wait in line with the app's own. What it leaves unfinished is undone. */
function serve(driver: Driver, socket: Socket): void {
  const sessions = new Map<number, Session>();
  let stopListening: (() => void) | undefined;
  function letGo(): void {
    sessions.forEach((session) => session.destroy());
    sessions.clear();
    stopListening?.();
  }

  async function perform(request: Request): Promise<Result | void> {
    const session = sessions.get(request[2]!)!;
    switch (request[1]) {
      case 'query':
        return session.query(request[3], request[4]);
      case 'script':
        return session.script(request[3]);
      case 'release':
      case 'destroy':
        sessions.delete(request[2]);
        return session[request[1]]();
      case 'connect':
        sessions.set(request[0], await driver.connect());
        break;
      case 'listen':
        stopListening?.();
        stopListening = await driver.listen({
          onMessage: (payload) => send(socket, ['notified', payload]),
          onLost: () => send(socket, ['lost']),
        });
    }
    // The borrower may have ended while it waited for its turn.
    if (socket.destroyed) {
      letGo();
    }
  }

  socket.on('close', letGo);
  receive<Request>(socket, (request) => {
    perform(request).then(
      (result) => send(socket, ['done', request[0], result]),
      (error: Error) => {
        const fields = { ...error, message: error.message };
        send(socket, ['failed', request[0], fields, error instanceof Unavailable]);
      },
    );
  });
}

/** Lets `sconce run` use `driver`, the embedded database in `folder`, until that closes. */
export function lend(driver: Driver, folder: string): Driver {
  const key = randomBytes(32).toString('hex');
  const file = offerFile(folder);
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket);
    socket.on('error', () => {}).on('close', () => sockets.delete(socket));
    socket.unref().on('readable', function admit() {
      const given = socket.read(key.length) as Buffer | null;
      if (given?.length === key.length && timingSafeEqual(given, Buffer.from(key))) {
        serve(driver, socket.off('readable', admit));
      } else if (given !== null) {
        socket.destroy();
      }
    });
  });
  const withdraw = (): void => rmSync(file, { force: true });
  withdraw();
  process.on('exit', withdraw);
  // Without an offer, a script is told that the database is in use.
  server.on('error', () => {}).unref();
  server.listen(0, '127.0.0.1', () => {
    const offer: Offer = { pid: process.pid, port: (server.address() as AddressInfo).port, key };
    writeFileSync(file, JSON.stringify(offer), { mode: 0o600 });
  });
  return {
    ...driver,
    close() {
      process.off('exit', withdraw);
      withdraw();
      server.close();
      sockets.forEach((socket) => socket.destroy());
      return driver.close();
    },
  };
}
