import { computed, effect, flush, increment, onCleanup, scope, settled, signal } from 'sconce';
import { describe, expect, it, vi } from 'vitest';
import { captureErrors, isCollected } from '../../test/support/node.js';

describe('effect', () => {
  it('runs when made, then once for all the writes of a tick', async () => {
    const count = signal(0);
    const seen = [];
    effect(() => seen.push(count.get()));
    count.set(1);
    count.set(2);
    expect(seen).toEqual([0]);
    await Promise.resolve();
    expect(seen).toEqual([0, 2]);
  });

  it('has caught up when settled resolves, through chains of effects', async () => {
    const [first, second] = [signal(0), signal(0)];
    let seen;
    effect(() => (seen = second.get()));
    effect(() => second.set(first.get()));
    const done = settled();
    first.set(7);
    await done;
    expect(seen).toBe(7);
  });

  it('cleans up before each run and at the end, newest first', () => {
    const count = signal(0);
    const log = [];
    const stop = effect(() => {
      const value = count.get();
      onCleanup(() => log.push(`first ${value}`));
      return () => log.push(`second ${value}`);
    });
    count.set(1);
    flush();
    stop();
    stop();
    count.set(2);
    flush();
    expect(log).toEqual(['second 0', 'first 0', 'second 1', 'first 1']);
  });

  it('runs before what it owns, which never sees the value that ends it', () => {
    const user = signal({ name: 'a' });
    const seen = [];
    effect(() => {
      // The inner effect subscribes first.
      if (user.peek()) {
        effect(() => seen.push(user.get()?.name));
      }
      user.get();
    });
    user.set(null);
    flush();
    expect(seen).toEqual(['a']);
  });

  it('runs before what it owns even when woken in the middle of an update', () => {
    const [trigger, open] = [signal(0), signal(true)];
    const seen = [];
    effect(() => {
      if (open.get()) {
        effect(() => trigger.get() && open.set(false));
        effect(() => seen.push(trigger.get()));
      }
    });
    trigger.set(1);
    flush();
    expect(seen).toEqual([0]);
  });

  it('can stop itself, and still cleans up', () => {
    const count = signal(0);
    const log = [];
    const stop = effect(() => {
      if (count.get() === 1) {
        stop();
      }
      log.push(count.get());
      return () => log.push('clean');
    });
    for (const value of [1, 2]) {
      count.set(value);
      flush();
    }
    expect(log).toEqual([0, 'clean', 1, 'clean']);
  });

  it('does not stop others, or itself, by throwing', () => {
    const errors = captureErrors();
    const count = signal(0);
    const seen = [];
    effect(() => {
      if (count.get() === 1) {
        throw new Error('one');
      }
      seen.push(`a${count.get()}`);
      return () => JSON.parse('{');
    });
    effect(() => seen.push(`b${count.get()}`));
    for (const value of [1, 2]) {
      count.set(value);
      flush();
    }
    expect(seen).toEqual(['a0', 'b0', 'b1', 'a2', 'b2']);
    expect(errors.map((error) => error.name)).toEqual(['SyntaxError', 'Error']);
  });

  it('may write what it reads, if that settles', () => {
    const count = signal(0);
    effect(() => count.get() < 50 && increment(count));
    flush();
    expect(count.get()).toBe(50);
  });

  it('gives an error if it never settles, and works again later', () => {
    const errors = captureErrors();
    const count = signal(0);
    const mirror = computed(() => count.get());
    let seen;
    effect(() => (seen = mirror.get()) >= 0 && increment(count));
    flush();
    expect(errors.map((error) => error.message)).toEqual([expect.stringMatching(/never settles/)]);
    count.set(-1);
    flush();
    expect(seen).toBe(-1);
  });

  it('gives an error for two that keep waking each other', () => {
    const errors = captureErrors();
    const [ping, pong] = [signal(0), signal(0)];
    effect(() => pong.set(ping.get() + 1));
    effect(() => ping.set(pong.get() + 1));
    flush();
    expect(errors[0].message).toMatch(/never settles/);
  });

  it('gives an error for one that keeps making and waking new ones', () => {
    const errors = captureErrors();
    const spawn = () => {
      const awake = signal(false);
      effect(() => awake.get() && spawn());
      awake.set(true);
    };
    spawn();
    flush();
    expect(errors[0].message).toMatch(/never settles/);
  });

  it('does not take long chains or many writers for a loop', () => {
    const errors = captureErrors();
    const total = signal(0);
    let shown;
    effect(() => (shown = total.get()));
    const links = Array.from({ length: 1001 }, () => signal(0));
    links.slice(1).forEach((next, index) => effect(() => next.set(links[index].get())));
    links.forEach((link) => effect(() => link.get() && increment(total)));
    links[0].set(1);
    flush();
    expect([shown, errors]).toEqual([1001, []]);
  });

  it('is collected once stopped, while its signal lives on', async () => {
    const count = signal(0);
    const reference = (() => {
      const work = () => count.get();
      effect(work)();
      return new WeakRef(work);
    })();
    expect(await isCollected(reference)).toBe(true);
    expect(count.get()).toBe(0);
  });
});

describe('scope', () => {
  it('ends all that was made inside it', () => {
    const count = signal(0);
    const log = [];
    const dispose = scope(() => {
      effect(() => log.push(count.get()));
      scope(() => onCleanup(() => log.push('inner')));
      onCleanup(() => log.push('outer'));
    });
    dispose();
    count.set(1);
    flush();
    expect(log).toEqual([0, 'inner', 'outer']);
  });

  it('ends everything even when a cleanup stops its neighbours', () => {
    const log = [];
    const dispose = scope(() => {
      effect(() => () => log.push('a'));
      const stop = effect(() => () => log.push('b'));
      const stopSelf = effect(() => () => (stop(), stopSelf(), log.push('c')));
    });
    dispose();
    expect(log.sort()).toEqual(['a', 'b', 'c']);
  });

  it('leaves nothing running when its function throws', () => {
    const log = [];
    const build = () => {
      onCleanup(() => log.push('clean'));
      throw new Error('broken');
    };
    expect(() => scope(build)).toThrow('broken');
    expect(log).toEqual(['clean']);
  });

  it('warns of a cleanup that has no owner', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onCleanup(() => {});
    const isDevelopment = process.env.SCONCE_BUILD !== 'production';
    expect(warn.mock.calls).toEqual(isDevelopment ? [[expect.stringMatching(/\[no-owner]$/)]] : []);
    warn.mockRestore();
  });
});
