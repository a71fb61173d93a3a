import { scope } from 'sconce';
import { channel, task } from 'sconce/streams';
import { describe, expect, it, vi } from 'vitest';
import { deferred, microtasks } from '../../test/support/async.js';
import { captureErrors } from '../../test/support/node.js';

describe('a loop over a stream', () => {
  it('misses no message while it is slow, and keeps their order', async () => {
    const numbers = channel();
    const gate = deferred();
    const seen = [];
    const stop = task(async () => {
      for await (const number of numbers) seen.push((await gate.promise, number));
    });
    const sent = [...Array(10_000).keys()];
    numbers.sendMany(sent);
    gate.resolve();
    await microtasks();
    stop();
    expect(seen).toEqual(sent);
  });

  it('fails when over 10,000 are waiting, with all of them in the error', async () => {
    const errors = captureErrors();
    const numbers = channel();
    const seen = [];
    task(async () => {
      for await (const number of numbers) seen.push(number);
    });
    numbers.sendMany(Array(10_002).keys());
    await microtasks();
    expect(errors[0]).toBeInstanceOf(RangeError);
    expect([...seen, ...errors[0].undelivered]).toEqual([...Array(10_002).keys()]);
  });

  it('ends with its owner while it waits, nested or not, and takes nothing more', async () => {
    const [downs, moves] = [channel(), channel()];
    const log = [];
    const dispose = scope(() =>
      task(async (signal) => {
        for await (const down of downs) {
          for await (const move of moves) {
            log.push(down + move);
            if (move === 'up') break;
          }
          log.push('dropped');
        }
        log.push(signal.aborted);
      }),
    );
    for (const send of [
      () => downs.send('a'),
      () => moves.send('up'),
      () => downs.send('b'),
      () => moves.send('1'),
    ]) {
      send();
      await microtasks();
    }
    moves.send('2');
    dispose();
    await microtasks();
    expect(log).toEqual(['aup', 'dropped', 'b1', 'dropped', true]);
  });

  it('does not spin when it is started again after its end', async () => {
    const errors = captureErrors();
    const ticks = channel();
    let rounds = 0;
    for (const pause of [undefined, microtasks]) {
      const stop = task(async (signal) => {
        while (++rounds < 100) {
          if (pause) await pause();
          for await (const tick of pause ? ticks.until(signal) : ticks) void tick;
        }
      });
      await microtasks();
      await microtasks();
      stop();
      await microtasks();
      await microtasks();
    }
    expect([rounds, errors]).toEqual([4, []]);
  });

  it("belongs to its stream's owner after another await, and warns if there is none", async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const shared = channel();
    const ended = [];
    const loop = (name, stream) =>
      task(async () => {
        await null;
        for await (const message of stream) void message;
        ended.push(name);
      });
    const dispose = scope(() => [loop('own', channel()), loop('shared', shared)]);
    await microtasks();
    dispose();
    await microtasks();
    expect(ended).toEqual(['own']);
    expect(warn.mock.calls.join()).toMatch(__DEV__ ? /loop-without-owner/ : /^$/);
    warn.mockRestore();
  });

  it('throws an error of the stream after the messages before it', async () => {
    const texts = channel();
    const seen = [];
    const stop = task(async () => {
      try {
        for await (const value of texts.map(JSON.parse)) seen.push(value);
      } catch (error) {
        seen.push(error.name);
      }
    });
    texts.sendMany(['1', '2', '{', '3']);
    await microtasks();
    stop();
    expect(seen).toEqual([1, 2, 'SyntaxError']);
  });
});

describe('a task', () => {
  it('reports its error, but not the abort that ends it', async () => {
    const errors = captureErrors();
    task(() => Promise.reject('failed'));
    task((signal) => new Promise((_, reject) => (signal.onabort = () => reject(signal.reason))))();
    await microtasks();
    expect(errors).toEqual(['failed']);
  });
});
