import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { type Driver, type Listener, type Result, Unavailable } from '../driver.js';
import { toSentValues } from '../statement-limits.js';
import { type Answer, type Offer, offerFile, receive, type Request, send } from './messages.js';

function offerIn(folder: string): Offer | undefined {
  try {
    return JSON.parse(readFileSync(offerFile(folder), 'utf8')) as Offer;
  } catch {
    return undefined;
  }
}

/** The embedded database in `folder`, if the process `holder`, which has locked it, lends it. */
export function borrow(folder: string, holder: number): Driver | undefined {
  const offer = offerIn(folder);
  if (offer?.pid !== holder) {
    return undefined;
  }
  const socket = connect({ host: '127.0.0.1', port: offer.port, noDelay: true });
  const waiting = new Map<number, { resolve(result: Result): void; reject(error: Error): void }>();
  const listeners = new Set<Listener>();
  const ended = new Error(
    `The embedded database in ${folder} was reached through \`sconce dev\`, which has closed it. ` +
      'What was committed until then is kept.',
  );
  let count = 0;

  function ask(request: Request): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (socket.destroyed) {
        throw ended;
      }
      waiting.set(request[0], { resolve, reject });
      send(socket.ref(), request);
    });
  }

  function loseListeners(): void {
    const lost = [...listeners];
    listeners.clear();
    lost.forEach((listener) => listener.onLost(new Unavailable('The embedded database stopped.')));
  }

  function hear(answer: Answer): void {
    if (answer[0] === 'notified') {
      listeners.forEach((listener) => listener.onMessage(answer[1]));
    } else if (answer[0] === 'lost') {
      loseListeners();
    } else {
      const { resolve, reject } = waiting.get(answer[1])!;
      waiting.delete(answer[1]);
      if (waiting.size === 0) {
        socket.unref();
      }
      if (answer[0] === 'done') {
        resolve(answer[2] as Result);
      } else {
        reject(Object.assign(new (answer[3] ? Unavailable : Error)(answer[2].message), answer[2]));
      }
    }
  }

  socket.write(offer.key);
  socket.on('error', () => {});
  socket.on('close', () => {
    waiting.forEach(({ reject }) => reject(ended));
    loseListeners();
  });
  receive(socket, hear);
  return {
    name: `the embedded database in ${folder}, through \`sconce dev\``,
    async connect() {
      const session = count++;
      await ask([session, 'connect']);
      return {
        query: async (text, parameters = []) =>
          ask([count++, 'query', session, text, toSentValues(text, parameters)]),
        script: async (text) => void (await ask([count++, 'script', session, text])),
        release: () => void ask([count++, 'release', session]).catch(() => {}),
        destroy: () => void ask([count++, 'destroy', session]).catch(() => {}),
      };
    },
    async listen(listener) {
      await ask([count++, 'listen']);
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    async close() {
      // Its turn comes when the calls under way have ended.
      await ask([count++, 'connect']).catch(() => {});
      socket.destroy();
    },
  };
}
