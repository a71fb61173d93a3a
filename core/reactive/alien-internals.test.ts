// Fails when a new alien-signals changes something private that graph.ts and flags.ts rely on.
import * as alien from 'alien-signals/system';
import { describe, expect, it } from 'vitest';
import * as flags from './flags.js';

const { DIRTY, MUTABLE, PENDING, RECURSED, RUNNING, WATCHING } = flags;
const THEIRS = MUTABLE | WATCHING | RUNNING | RECURSED | DIRTY | PENDING;
const OURS = Object.values(flags).reduce((all, flag) => all | flag) & ~THEIRS;

/** A system that notes its calls, and nodes of the given flags. A node may answer a call itself. */
function graph(initial) {
  const calls = [];
  const note = (call) => (node) => (calls.push(`${call} ${node.name}`), node[call]?.());
  const system = alien.createReactiveSystem({
    update: note('update'),
    notify: note('notify'),
    unwatched: note('unwatched'),
  });
  const nodes = Object.entries(initial).map(([name, flags]) => [name, { name, flags }]);
  return { system, calls, ...Object.fromEntries(nodes) };
}

function sourcesFrom(link) {
  return link === undefined
    ? []
    : [`${link.dep.name}@${link.version}`, ...sourcesFrom(link.nextDep)];
}

describe("alien-signals' private parts", () => {
  it('number the first six flags as we do, and have no more', () => {
    expect(alien.ReactiveFlags).toEqual({
      None: 0,
      Mutable: MUTABLE,
      Watching: WATCHING,
      RecursedCheck: RUNNING,
      Recursed: RECURSED,
      Dirty: DIRTY,
      Pending: PENDING,
    });
  });

  it('leave our own flags alone, and notify once', () => {
    const { system, calls, source, middle, reader } = graph({
      source: MUTABLE,
      middle: MUTABLE | OURS,
      reader: WATCHING | OURS,
    });
    system.link(source, middle, 1);
    system.link(middle, reader, 1);
    system.propagate(source.subs, false);
    system.propagate(source.subs, false);
    expect(calls).toEqual(['notify reader']);
    expect([middle.flags, reader.flags]).toEqual([
      MUTABLE | OURS | PENDING,
      WATCHING | OURS | PENDING,
    ]);
    system.shallowPropagate(source.subs);
    expect(middle.flags).toBe(MUTABLE | OURS | PENDING | DIRTY);
  });

  it('keep sources in the order of reading, each with the clock of its last read', () => {
    const { system, a, b, reader } = graph({ a: MUTABLE, b: MUTABLE, reader: WATCHING });
    system.link(a, reader, 1);
    system.link(b, reader, 2);
    const first = reader.deps;
    expect(Object.keys(first).sort().join()).toBe(
      'dep,nextDep,nextSub,prevDep,prevSub,sub,version',
    );
    // A new run starts without a tail, and uses the links of the last run again.
    reader.depsTail = undefined;
    system.link(a, reader, 3);
    expect(sourcesFrom(reader.deps)).toEqual(['a@3', 'b@2']);
    for (const link of [reader.depsTail, a.subs, a.subsTail]) expect(link).toBe(first);
  });

  it('take links out for a stand-in, leaving whole the chain that a sleeping node remembers', () => {
    const { system, calls, a, b, reader } = graph({ a: MUTABLE, b: MUTABLE, reader: WATCHING });
    system.link(a, reader, 1);
    system.link(b, reader, 2);
    const { deps, depsTail } = reader;
    const standIn = {};
    system.unlink(deps, standIn);
    system.unlink(depsTail, standIn);
    expect(sourcesFrom(reader.deps)).toEqual(['a@1', 'b@2']);
    expect(reader.depsTail).toBe(depsTail);
    expect([standIn.deps, standIn.depsTail, a.subs, b.subs]).toEqual(Array(4).fill(undefined));
    expect(calls).toEqual(['unwatched a', 'unwatched b']);
  });

  it('mark a running node that writes what it has read, without notifying it', () => {
    const { system, calls, a, reader } = graph({ a: MUTABLE, reader: WATCHING | RUNNING });
    system.link(a, reader, 1);
    system.propagate(a.subs, false);
    expect([calls, reader.flags]).toEqual([[], WATCHING | RUNNING | RECURSED | PENDING]);
  });

  it('check sources in order, stop at the first change, and tell its other readers', () => {
    const { system, calls, a, b, c, reader, other } = graph({
      a: MUTABLE | DIRTY,
      b: MUTABLE | DIRTY,
      c: MUTABLE | DIRTY,
      reader: PENDING,
      other: PENDING,
    });
    for (const source of [a, b, c]) system.link(source, reader, 1);
    system.link(b, other, 1);
    b.update = () => true;
    expect(system.checkDirty(reader.deps, reader)).toBe(true);
    expect([calls, other.flags]).toEqual([['update a', 'update b'], PENDING | DIRTY]);
  });

  it('tell only the readers from before an update, which graph.ts makes up for', () => {
    const { system, a, reader, late } = graph({
      a: MUTABLE | DIRTY,
      reader: PENDING,
      late: PENDING,
    });
    system.link(a, reader, 1);
    a.update = () => {
      system.unlink(reader.deps, reader);
      system.link(a, late, 2);
      return true;
    };
    system.checkDirty(reader.deps, reader);
    expect(late.flags).toBe(PENDING);
  });
});
