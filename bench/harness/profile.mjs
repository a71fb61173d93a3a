import { markdownTable, round } from './report.mjs';

/** A CPU profile of the timed part of `operation`. */
export async function recordProfile({ session, call }, operation) {
  await session.send('Profiler.enable');
  await session.send('Profiler.setSamplingInterval', { interval: 100 });
  await call('prepare', operation);
  await session.send('Profiler.start');
  await call('act', operation);
  const { profile } = await session.send('Profiler.stop');
  await call('rest', operation);
  return profile;
}

/** Prints the functions that spend most time of their own in the profiles that `record` gives. */
export async function printProfile(title, rounds, record) {
  const selfTimes = new Map();
  for (let count = 0; count < rounds; count++) {
    const profile = await record();
    const frames = new Map(profile.nodes.map((node) => [node.id, node.callFrame]));
    profile.samples.forEach((id, index) => {
      const { functionName, lineNumber } = frames.get(id);
      const name = `${functionName || '(anonymous)'}${lineNumber >= 0 ? `:${lineNumber + 1}` : ''}`;
      selfTimes.set(name, (selfTimes.get(name) ?? 0) + profile.timeDeltas[index] / 1000 / rounds);
    });
  }
  const rows = [...selfTimes]
    .filter(([name]) => !/^(\(idle|\(program|layOut|check)/.test(name))
    .sort((a, b) => b[1] - a[1])
    .slice(0, 30)
    .map(([name, time]) => [name, round(time)]);
  console.log(`\n${markdownTable([[title, 'Own time, ms'], ...rows])}`);
}
