// Times one library, in a thread of its own so that no other shapes its compiled code.
import { parentPort, workerData } from 'node:worker_threads';
import { buildShares, graphs, SHARES } from './graphs.mjs';
import { libraries } from './libraries.mjs';

const library = await libraries[workerData]();

function timeWrites(name) {
  const { writes, build, sum } = graphs[name];
  const source = library.signal(0);
  let total = 0;
  const stops = build(library, source).map((node) =>
    library.effect(() => {
      total += library.read(node);
    }),
  );
  const start = performance.now();
  for (let value = 1; value <= writes; value++) {
    total = 0;
    library.write(source, value);
    if (total !== sum(value)) {
      throw new Error(`${workerData}, ${name}: the effects saw ${total}, not ${sum(value)}.`);
    }
  }
  const time = performance.now() - start;
  stops.forEach((stop) => stop());
  return time;
}

/** Reads every share for the first time, and again after each of nine writes. */
function timeShares() {
  const { amounts, shares } = buildShares(library);
  const start = performance.now();
  for (let pass = 0; pass < 10; pass++) {
    if (pass > 0) {
      library.write(amounts[pass], 0);
    }
    const whole = shares.reduce((sum, share) => sum + library.read(share), 0);
    if (Math.abs(whole - 1) > 1e-9 || (pass > 0 && library.read(shares[pass]) !== 0)) {
      throw new Error(`${workerData}, ${SHARES}: a share is stale after ${pass} writes.`);
    }
  }
  return performance.now() - start;
}

parentPort.on('message', (name) => {
  parentPort.postMessage(name === SHARES ? timeShares() : timeWrites(name));
});
