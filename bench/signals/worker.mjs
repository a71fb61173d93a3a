// Times one library, in a thread of its own so that no other shapes its compiled code.
import { parentPort, workerData } from 'node:worker_threads';
import { graphs } from './graphs.mjs';
import { libraries } from './libraries.mjs';

const library = await libraries[workerData]();

parentPort.on('message', (name) => {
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
  parentPort.postMessage(time);
});
