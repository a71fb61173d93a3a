import { flush, scope, signal, signalList } from 'sconce';
import { changes, channel, events, from, hold, merge, patches, task, topic } from 'sconce/streams';
import { describe, expect, it } from 'vitest';
import { deferred, microtasks } from '../../test/support/async.js';
import { captureErrors } from '../../test/support/node.js';

function collect(stream) {
  const seen = [];
  stream.listen((message) => seen.push(message));
  return seen;
}

describe('a stream', () => {
  it('maps, filters and forwards, for any number of listeners', () => {
    const [numbers, copies] = [channel(), channel()];
    const even = numbers.filter((n) => n % 2 === 0).map((n) => n * 10);
    const seen = [even, even, numbers.filterMap((n) => (n > 2 ? undefined : n - 1)), copies].map(
      collect,
    );
    numbers.forward(copies);
    numbers.sendMany([1, 2, 3, 4]);
    expect(seen).toEqual([
      [20, 40],
      [20, 40],
      [0, 1],
      [1, 2, 3, 4],
    ]);
  });

  it('folds once for all listeners, and keeps its state between them', () => {
    const clicks = channel();
    let steps = 0;
    const totals = clicks.fold(0, (n) => (steps++, n + 1));
    const dispose = scope(() => [collect(totals), collect(totals)]);
    clicks.send();
    dispose();
    clicks.send();
    const total = hold(totals, 'none');
    expect(total.get()).toBe('none');
    clicks.send();
    expect([total.get(), steps]).toEqual([2, 2]);
  });

  it('takes async steps in order, and skips one that fails', async () => {
    const errors = captureErrors();
    const steps = channel();
    const seen = collect(steps.fold('', async (text, step) => text + (await step)));
    const slow = deferred();
    steps.sendMany([slow.promise, { then: (_, reject) => reject('bad') }, 'b']);
    await microtasks();
    slow.resolve('a');
    await microtasks();
    expect([seen, errors]).toEqual([['a', 'ab'], ['bad']]);
  });

  it('fails when over 10,000 messages wait for a fold', () => {
    const errors = captureErrors();
    const steps = channel();
    collect(steps.fold(0, () => deferred().promise));
    steps.sendMany(Array(10_002).keys());
    expect(errors.map((error) => error.undelivered.length)).toEqual([10_001]);
  });

  it('gives all listeners one order when one of them sends, and stops a cycle', () => {
    const errors = captureErrors();
    const numbers = channel();
    numbers.listen((n) => n === 1 && numbers.send(2));
    const seen = collect(numbers);
    numbers.send(1);
    expect(seen).toEqual([1, 2]);
    const echo = channel();
    echo.forward(echo);
    echo.send();
    expect(errors[0].message).toContain('cycle');
  });

  it('reports what a listener or an operator throws, and goes on', async () => {
    const errors = captureErrors();
    const texts = channel();
    texts.listen(() => Promise.reject('async'));
    const seen = collect(texts.map(JSON.parse));
    texts.sendMany(['{', '1']);
    await microtasks();
    expect([seen, errors.length]).toEqual([[1], 3]);
  });

  it('refuses a wrong argument where it is given', () => {
    expect(() => channel().map()).toThrow('map() needs a function');
    expect(() => merge([channel()])).toThrow('merge() needs streams');
    expect(() => events(null, 'click')).toThrow('an EventTarget');
    expect(() => hold(signal(0))).toThrow('a stream');
  });
});

describe('a sink', () => {
  it('maps, filters and folds on the way in', () => {
    const out = channel();
    const seen = collect(out);
    out.contraMap((text) => text.length).send('abc');
    out.contraFilterMap((n) => (n > 1 ? n : undefined)).sendMany([1, 2]);
    out.contraFold(10, (sum, n) => sum + n).sendMany([1, 2]);
    expect(seen).toEqual([3, 2, 11, 13]);
  });

  it("sends a promise's value unless its owner has ended, and passes on its error", async () => {
    const errors = captureErrors();
    const out = channel();
    const seen = collect(out);
    scope(() => out.sendAsync(Promise.resolve('late')))();
    await out.sendAsync(Promise.resolve('a'));
    await out.sendAsync(Promise.reject('heard'));
    await channel().sendAsync(Promise.reject('unheard'));
    expect([seen, errors]).toEqual([['a'], ['heard', 'unheard']]);
  });

  it("does not send a promise's value for a task that had ended already", async () => {
    const out = channel();
    const seen = collect(out);
    task(async () => {
      for await (const message of channel()) void message;
      await out.sendAsync(Promise.resolve('late'));
      seen.push('ended');
    })();
    await microtasks();
    expect(seen).toEqual(['ended']);
  });
});

describe('sources', () => {
  it('merges changes, patches and events, and lets go of them with its owner', () => {
    const [count, list, target] = [signal(0), signalList(), new EventTarget()];
    const types = merge(patches(list), events(target, 'ping')).map(({ type }) => type);
    let seen;
    const dispose = scope(() => (seen = collect(merge(changes(count), types))));
    const act = (value) => (
      count.set(value),
      flush(),
      list.push(1),
      target.dispatchEvent(new Event('ping'))
    );
    act(1);
    dispose();
    act(2);
    expect(seen).toEqual([1, 'splice', 'ping']);
  });

  it('reads an async iterable no faster than a loop, and closes it', async () => {
    let produced = 0;
    let isClosed = false;
    async function* numbers() {
      try {
        while (true) yield ++produced;
      } finally {
        isClosed = true;
      }
    }
    for await (const number of from(numbers()).map((n) => n)) {
      await microtasks();
      expect(produced - number).toBeLessThanOrEqual(1);
      if (number === 3) break;
    }
    await microtasks();
    expect(isClosed).toBe(true);
  });

  it('starts a generator function afresh for each new listener', async () => {
    const letters = from(async function* () {
      yield* 'ab';
    });
    const seen = [];
    for (const round of [1, 2]) for await (const letter of letters) seen.push(letter + round);
    expect(seen).toEqual(['a1', 'b1', 'a2', 'b2']);
  });

  it('throws in each loop when a function gives no iterable', async () => {
    const read = async (stream) => {
      for await (const message of stream) void message;
    };
    const broken = from(() => JSON.parse('{'));
    await expect(read(broken)).rejects.toThrow(SyntaxError);
    await expect(read(broken)).rejects.toThrow(SyntaxError);
    await expect(read(from(async () => []))).rejects.toThrow('from() needs an async iterable');
  });

  it('reports an error in closing an iterable', async () => {
    const errors = captureErrors();
    const iterator = { next: () => deferred().promise, return: () => Promise.reject('stuck') };
    from({ [Symbol.asyncIterator]: () => iterator }).listen(() => {})();
    await microtasks();
    expect(errors).toEqual(['stuck']);
  });

  it('ends a loop when all that was merged has ended, after the last async step', async () => {
    const seen = [];
    for await (const sum of merge(from([1]), from([2])).fold(0, async (a, b) => a + b))
      seen.push(sum);
    expect(seen).toEqual([1, 3]);
  });

  it('has a topic that carries nothing on a server', () => {
    const saved = topic('saved');
    const seen = collect(saved);
    saved.send('a');
    expect(seen).toEqual([]);
  });
});
