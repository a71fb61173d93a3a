import { stringify } from 'devalue';
import { html } from 'sconce';
import { mutation, query } from 'sconce/data';
import { watch } from 'sconce/live';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { onBothDatabases } from '../../test/support/databases.js';
import { eventually, serveModule } from '../../test/support/live-client.js';

const make = (kind, limits?, run = (input) => input) =>
  kind({ input: v.any(), access: 'public', limits, run });
const times = (count, act) => Promise.all(Array.from({ length: count }, (_, at) => act(at)));

/** The code of the error, or 'ok', from a call, a watch and a rendered page. */
async function outcomes(ask, input, limits?) {
  const view = () => html`${watch(ask, input)}`;
  const { url, call, connect } = await serveModule({ ask }, { view, limits });
  const page = await connect();
  const watched = page.watch('ask', input);
  await eventually(() => watched.messages.length).toBeGreaterThan(0);
  return [
    (await call('ask', input)).error?.code ?? 'ok',
    watched.error?.code ?? 'ok',
    (await fetch(url)).ok,
  ];
}

onBothDatabases(() => {
  describe("a function's own limits", () => {
    it.each([
      ['messageSize', 'x'.repeat(5000), 100, 10_000],
      ['depth', [[[1]]], 2, 3],
      ['rows', [1, 2, 3], 2, 3],
    ])("replace the backend's %s, lower or higher", async (name, input, low, high) => {
      expect(await outcomes(make(query, { [name]: low }), input)).toEqual([
        'too-large',
        'too-large',
        false,
      ]);
      expect(await outcomes(make(query, { [name]: high }), input, { [name]: low })).toEqual([
        'ok',
        'ok',
        true,
      ]);
    });

    it("replace the backend's queryTime", async () => {
      const endless = make(query, { queryTime: 20 }, () => new Promise(() => {}));
      expect(await outcomes(endless, 0, { queryTime: 600_000 })).toEqual([
        'timeout',
        'timeout',
        false,
      ]);
      const slow = make(
        query,
        { queryTime: 60_000 },
        () => new Promise((resolve) => setTimeout(resolve, 30)),
      );
      expect(await outcomes(slow, 0, { queryTime: 1 })).toEqual(['ok', 'ok', true]);
    });

    it('hold for a form', async () => {
      const { post } = await serveModule(
        { upload: make(mutation, { messageSize: 10_000 }), other: make(mutation) },
        { limits: { messageSize: 100 } },
      );
      const form = new URLSearchParams({ text: 'x'.repeat(5000) });
      expect([(await post('upload', form)).status, (await post('other', form)).status]).toEqual([
        303, 413,
      ]);
    });

    it('throttle one function for one address, and still repeat an answer that was lost', async () => {
      const { call, post } = await serveModule({
        signIn: make(mutation, { callsPerSecond: 1 / 600 }),
        other: make(query),
      });
      const first = { 'sconce-call-id': 'first' };
      expect((await call('signIn', 'a', first)).value).toBe('a');
      expect((await call('signIn', 'b', { 'sconce-call-id': 'second' })).error).toMatchObject({
        code: 'rate-limited',
        message: expect.stringMatching(/Try again in \d+ seconds/),
      });
      expect((await post('signIn', new URLSearchParams())).status).toBe(429);
      expect((await call('signIn', 'a', first)).value).toBe('a');
      expect((await call('signIn', 'c', { 'x-forwarded-for': '192.0.2.1' })).value).toBe('c');
      expect((await call('other', 1)).value).toBe(1);
    });

    it('count calls, watches and rendered pages together, and a refused watch starts later', async () => {
      const rare = make(query, { callsPerSecond: 1 / 600 });
      const view = () => html`${watch(rare, 1)}`;
      const { url, call, connect } = await serveModule(
        { rare, steady: make(query, { callsPerSecond: 4 }) },
        { view },
      );
      const headers = { 'x-forwarded-for': '192.0.2.1' };
      const page = await connect(headers);
      expect((await call('rare', 1, headers)).value).toBe(1);
      expect((await fetch(url, { headers })).status).toBe(429);
      const refused = page.watch('rare', 1);
      const many = await times(24, (at) => page.watch('steady', at));
      await eventually(() => many.map(({ value }) => value)).toEqual([...many.keys()]);
      expect(refused.error.code).toBe('rate-limited');
    });

    it("allow more calls than the backend's rate", async () => {
      const { call, connect } = await serveModule(
        { often: make(query, { callsPerSecond: 100 }) },
        { limits: { callsPerSecond: 1, watches: 2 } },
      );
      const answers = await times(30, () => call('often', 1));
      expect(answers.filter(({ error }) => error)).toEqual([]);
      const page = await connect();
      await times(30, (at) => page.watch('often', at).stop());
      const last = page.watch('often', 'last');
      await eventually(() => last.value).toBe('last');
    });
  });
});

describe('a socket stays open', () => {
  const serve = (limits) => serveModule({ echo: make(query) }, { limits });

  it('when an input is over the limit, by however much', async () => {
    const page = await (await serve({ messageSize: 10_000 })).connect();
    const inputs = [
      'x'.repeat(10_001),
      '語'.repeat(4000),
      '語'.repeat(50_000),
      'x'.repeat(20_000_000),
    ];
    const refused = inputs.map((input) => page.watch('echo', input));
    // Each of these takes two bytes of the input, and four of the message.
    const quotes = page.watch('echo', '"'.repeat(4990));
    await page.sync();
    expect(refused.map(({ error }) => error.message)).toEqual(
      Array(4).fill('The input is over the limit of 10,000 bytes.'),
    );
    expect(quotes.value).toHaveLength(4990);
  });

  it('when such an input comes in fragments, with pings between them', async () => {
    const page = await (await serve({ messageSize: 100 })).connect();
    const answers = [];
    page.socket.on('message', (data) => answers.push(String(data)));
    const text = JSON.stringify(['watch', 77, 'app/echo', stringify('x'.repeat(5000))]);
    for (const size of [1, 1201, 700]) {
      for (let at = 0; at < text.length; at += size) {
        page.socket.send(text.slice(at, at + size), { fin: at + size >= text.length });
        page.socket.ping();
      }
    }
    await page.sync();
    expect(answers.filter((answer) => /^77 .*too-large/.test(answer))).toHaveLength(3);
  });

  it('when a page has far too many watches', async () => {
    const page = await (await serve({ watches: 2, callsPerSecond: 2 })).connect();
    const watches = await times(100, (at) => page.watch('echo', at));
    await page.sync();
    expect(watches.map(({ value, error }) => error?.code ?? value)).toEqual([
      0,
      1,
      ...Array(98).fill('too-large'),
    ]);
  });
});

it('refuses limits that make no sense for one function', () => {
  expect(() => make(query, { connections: 1 })).toThrow('no option "connections"');
  expect(() => make(mutation, { accessAge: 1 })).toThrow('no option "accessAge"');
  expect(() => make(query, { rows: 0.5 })).toThrow('limits.rows');
  expect(() => make(query, { callsPerSecond: 0 })).toThrow('limits.callsPerSecond');
  expect(() => make(query, 5)).toThrow('takes an object');
});
