import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { renderToPipeableStream, renderToString } from 'react-dom/server';
import { XTable } from 'trial-elements/react';
import { pageWith } from './page';

const START = '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><div id="root">';
const SCRIPT = '/client.js';

const server = createServer(({ url }, response) => {
  response.setHeader('content-type', url === SCRIPT ? 'text/javascript' : 'text/html');
  if (url === SCRIPT) {
    response.end(readFileSync('out/client.js'));
  } else if (url === '/empty') {
    response.end(`${START}</div><script src="${SCRIPT}"></script>`);
  } else if (url === '/string') {
    response.end(START + renderToString(<XTable rows={[{ id: 1, name: 'At once' }]} />));
  } else {
    const gate = url === '/stream' ? fetch(process.env.GATE_URL!) : Promise.resolve();
    const { pipe } = renderToPipeableStream(pageWith(gate), {
      bootstrapScripts: [SCRIPT],
      [url === '/stream' ? 'onShellReady' : 'onAllReady']() {
        response.write(START);
        pipe(response);
      },
    });
  }
});
server.listen(Number(process.env.PORT), '127.0.0.1');
