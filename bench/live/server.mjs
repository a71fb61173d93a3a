// One contender's server, in a process of its own.
const [file, url, variant] = process.argv.slice(2);
const { serve, counts } = await import(file);

process.on('disconnect', () => process.exit());
process.on('message', () => {
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  process.send({ bytes: heapUsed + external, runs: counts?.runs });
});
process.send(await serve(url, variant));
