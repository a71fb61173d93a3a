import { expect, it as test } from 'vitest';
import { startNetwork } from '../support/gated-network.js';
import { clientOf, eventually } from '../support/live-client.js';
import { openPage } from '../support/live-project.js';
import { useOptimisticApp } from '../support/optimistic-app.js';

const project = useOptimisticApp({ isServed: true });
const it = (name, run) => test(name, { timeout: 90_000 }, run);
let lastList = 0;

/** In the page: notes each value of a signal that differs from the one before. */
function addRecorder() {
  globalThis.record = (read) => {
    const seen = [];
    app.effect(() => {
      const text = JSON.stringify(read());
      if (text !== JSON.stringify(seen.at(-1))) seen.push(JSON.parse(text));
    });
    return seen;
  };
}

/** A page on a list of its own, which starts with `texts`. `seen` gives each state that it has had. */
async function start(texts = [], { prepare, ...options } = {}) {
  const list = `list${++lastList}`;
  const server = clientOf(project.url);
  const other = (text) => server.call('add', { list, text });
  for (const text of texts) await other(text);
  const network = await startNetwork(project.url, project.url, options);
  prepare?.(network);
  const page = await openPage(project.browser, `${network.url}?list=${list}`, (page) =>
    page.addInitScript(addRecorder),
  );
  await page.evaluate(() => {
    globalThis.seen = record(() => `${app.entries.get().map(({ text }) => text)}`);
    globalThis.calls = [];
    globalThis.write = (text) =>
      void calls.push(app.addNow({ list: app.list, text }).catch(({ code }) => code));
  });
  return {
    page,
    network,
    other,
    server,
    list,
    write: (text) => page.evaluate((text) => write(text), text),
    ended: () => page.evaluate(() => Promise.all(calls)),
    seen: () => page.evaluate(() => seen),
    isLifted: () => page.evaluate(() => app.entries.get().every(({ id }) => id > 0)),
  };
}

it('shows a change in the next frame at 300 ms of latency, and once in each frame after', async () => {
  const { page, other } = await start([], { latency: 300 });
  const frames = page.evaluate(async () => {
    const frames = [];
    const wanted = [];
    let isOver = false;
    const elements = [];
    for (let at = 0; !isOver; at++) {
      if (at % 7 === 0 && wanted.length < 5) {
        const text = `mine${at}`;
        document.querySelector('[name=text]').value = text;
        document.querySelector('button').click();
        wanted.push(text);
        await app.settled();
        elements.push(document.querySelector('li:last-of-type'));
      }
      await new Promise(requestAnimationFrame);
      const own = [...document.querySelectorAll('li')].filter((row) => /mine/.test(row.innerText));
      frames.push({
        found: `${own.map((row) => row.innerText)} ${document.querySelector('#count').innerText}`,
        wanted: `${wanted} ${wanted.length}`,
        keepsElements: own.every((row, place) => row === elements[place]),
      });
      isOver = wanted.length === 5 && !app.sending.pending.get();
    }
    return frames;
  });
  await other('other1');
  await other('other2');
  expect((await frames).length).toBeGreaterThan(28);
  expect((await frames).filter(({ found, wanted }) => found !== wanted)).toEqual([]);
  expect((await frames).every(({ keepsElements }) => keepsElements)).toBe(true);
  await eventually(page.rows).toHaveLength(7);
});

it("shows other people's writes while its own are on their way, or unanswered", async () => {
  const { network, other, write, seen, ended, isLifted, page } = await start();
  network.requests.hold();
  network.answers.hold();
  await write('a');
  await write('b');
  await other('other1');
  await eventually(page.rows).toEqual(['other1', 'a', 'b']);
  network.requests.open();
  await eventually(() => network.answers.waiting).toHaveLength(1);
  await other('other2');
  await eventually(page.rows).toEqual(['other1', 'a', 'other2', 'b']);
  network.answers.pass(0, true);
  network.answers.open();
  await ended();
  expect(await isLifted()).toBe(true);
  expect(await seen()).toEqual(['', 'a', 'a,b', 'other1,a,b', 'other1,a,other2,b']);
});

it('keeps a change until the result comes, when the answer is first', async () => {
  const { network, write, seen, ended, isLifted } = await start();
  network.updates.hold();
  await write('a');
  await eventually(() => network.updates.log.join()).toContain('[{}]');
  expect(await isLifted()).toBe(false);
  network.updates.open();
  await ended();
  expect([await isLifted(), await seen()]).toEqual([true, ['', 'a']]);
});

for (const [when, options] of [
  ['a server is too old to report', { isOld: true }],
  ['the socket never opens', { prepare: (network) => (network.isSocketDown = true) }],
])
  it(`lets other people's writes through a long run of changes, when ${when}`, async () => {
    const { network, other, write, page, ended, isLifted } = await start(['first'], options);
    const texts = ['a', 'b', 'c', 'd', 'e', 'f'];
    network.requests.hold();
    for (const text of texts) await write(text);
    await other('other1');
    await eventually(() => (network.requests.pass(), page.rows())).toContain('other1');
    expect(await isLifted()).toBe(false);
    network.requests.open();
    await ended();
    expect(await page.rows()).toEqual(['first', 'other1', ...texts]);
    expect(await isLifted()).toBe(true);
  });

it('takes more writes at once than one report names, in order', async () => {
  const { page, ended } = await start();
  const counts = await page.evaluate(() => {
    for (let at = 0; at < 60; at++) write(`n${at}`);
    app.flush();
    globalThis.counts = record(() => app.count.get().own);
    return Promise.all(calls).then(() => counts);
  });
  expect(counts).toEqual([60]);
  expect((await ended()).map(({ text }) => text)).toEqual(await page.rows());
});

it('lifts the change of a mutation that changes nothing', async () => {
  const { page } = await start();
  const counts = await page.evaluate(async () => {
    const counts = record(() => app.count.get().own);
    const guess = app.optimistic(app.add, (cache) =>
      cache.update(app.tally, app.list, (old) => ({ ...old, own: 9 })),
    );
    await guess({ list: app.list, text: 'idle' });
    await app.settled();
    return counts;
  });
  expect(counts).toEqual([0, 9, 0]);
});

it('keeps the change of a mutation that sets a cookie until the new user is shown', async () => {
  const { page, network } = await start();
  await page.evaluate(() => {
    const me = app.watch(app.whoami);
    globalThis.names = record(() => me.get() ?? null);
  });
  await eventually(() => page.evaluate(() => names)).toEqual([null, 'nobody']);
  network.answers.hold();
  await page.evaluate(() => {
    const signIn = app.optimistic(app.signIn, (cache, { text }) =>
      cache.update(app.whoami, undefined, () => `${text}?`),
    );
    calls.push(signIn({ list: app.list, text: 'someone' }));
  });
  await eventually(page.rows).toEqual(['someone']);
  network.answers.open();
  expect(await page.evaluate(() => calls[0].then(app.settled).then(() => names))).toEqual([
    null,
    'nobody',
    'someone?',
    'someone',
  ]);
});

it('does not show twice what a mutation without a transaction has committed so far', async () => {
  const { page, network, other, ended } = await start();
  await page.evaluate(() => {
    globalThis.counts = record(() => app.count.get().own);
    const add = app.optimistic(app.addPiecemeal, (cache) =>
      cache.update(app.tally, app.list, (old) => ({ ...old, own: old.own + 1 })),
    );
    calls.push(add({ list: app.list, text: 'a' }));
  });
  await eventually(page.rows).toEqual(['a']);
  await eventually(() => network.updates.log.filter((text) => /"own"/.test(text))).toHaveLength(2);
  await other('other1');
  await eventually(page.rows).toEqual(['a', 'other1']);
  expect(await page.evaluate(() => counts)).toEqual([0, 1]);
  await other('go');
  await ended();
  expect(await page.evaluate(() => counts)).toEqual([0, 1, 2]);
});

it("shows a watch's error at once, and lays the change over the value after it", async () => {
  const { page, network, other, server, write, ended } = await start();
  await page.evaluate(() => {
    const texts = app.watch(app.texts, { list: app.list, copy: 0 });
    globalThis.states = record(() => texts.error.get()?.code ?? texts.get() ?? null);
  });
  const states = () => page.evaluate(() => states);
  await eventually(states).toHaveLength(2);
  network.requests.hold();
  await write('a');
  const { value: breaker } = await other('break');
  await eventually(states).toHaveLength(4);
  await server.call('Entry.delete', breaker.id);
  await eventually(states).toHaveLength(5);
  network.requests.open();
  await ended();
  expect(await states()).toEqual([null, [], ['a'], 'broken', ['a']]);
});

it('resolves a plain mutation only when a watch with a change over it shows that too', async () => {
  const { page } = await start();
  const shown = await page.evaluate(() => {
    const plain = app.add({ list: app.list, text: 'plain' });
    write('a');
    return plain.then(() => app.entries.get().map(({ text }) => text));
  });
  expect(shown).toEqual(['plain', 'a']);
});

it('undoes a change function that writes to its argument, and keeps the other rows', async () => {
  const { page } = await start(['a', 'b']);
  const result = await page.evaluate(async () => {
    const before = app.entries.get();
    const watched = { where: { list: app.list } };
    const refused = app
      .optimistic(app.add, (cache) => {
        cache.update(app.Entry.list, watched, (old) => {
          old[0].text += '!';
          old.push({ id: -1, text: 'c' });
          return old;
        });
      })({ list: app.list, text: 'bad' })
      .catch(() => {});
    const during = app.entries.get();
    await refused;
    const after = app.entries.get();
    return {
      texts: [before, during, after].map((rows) => `${rows.map(({ text }) => text)}`),
      isKept: [during[1] === before[1], after[0] === before[0], after[1] === before[1]],
    };
  });
  expect(result).toEqual({ texts: ['a,b', 'a!,b,c', 'a,b'], isKept: [true, true, true] });
});

it('reports a function that fails or is misused, and still sends the mutation', async () => {
  const { page, seen } = await start();
  await page.evaluate(async () => {
    const { add, Entry, list, optimistic } = app;
    const update = (cache, change) => cache.update(Entry.list, { where: { list } }, change);
    const predictions = [
      (cache) => (update(cache, () => []), JSON.parse('outer')),
      (cache) => update(cache, (old) => (old.pop(), JSON.parse('inner'))),
      (cache) => update(cache, () => {}),
      (cache) => update(cache, async () => []),
      async (cache) => update(await cache, () => []),
      (cache) => cache.update(add, undefined, () => []),
      (cache) => cache.update(app.tally, Object, () => []),
    ];
    for (const [at, predict] of predictions.entries())
      await optimistic(add, predict)({ list, text: `${at}` });
  });
  expect(page.problems).toEqual(
    [
      'outer',
      'inner',
      'app/Entry.list must return the new value, but it returned nothing',
      'it returned a promise',
      'came too late for app/add',
      'cache.update() takes a query',
      'must return true or false',
    ].map((part) => expect.stringContaining(part)),
  );
  expect((await seen()).map((text) => text.replaceAll(',', '').length)).toEqual([
    0, 1, 2, 3, 4, 5, 6, 7,
  ]);
});

it('finds the watches whose input is equal, however it is written, and no others', async () => {
  const { page } = await start(['a']);
  const changed = await page.evaluate(async () => {
    const { Entry, list } = app;
    const where = { list, done: false };
    const [{ id }] = app.entries.get();
    const cases = [
      [Entry.list, { where, limit: 5 }, { limit: 5, where: { done: false, list } }],
      [Entry.list, { where, limit: 6 }, { where, limit: 6, offset: undefined }],
      [Entry.list, { where, orderBy: 'text' }, { where, orderBy: { text: 'asc' }, offset: 0 }],
      [Entry.list, undefined, { where: {} }],
      [Entry.fetch, id, id],
      [Entry.fetch, 1e9, 1e9],
      [Entry.fetch, 1e9 + 1, 1e9 + 2],
      [Entry.list, { where, limit: 7 }, { where, limit: 8 }],
      [
        Entry.list,
        { where, orderBy: { text: 'asc', done: 'asc' } },
        { where, orderBy: { done: 'asc', text: 'asc' } },
      ],
    ];
    const watches = cases.map(([query, input]) => app.watch(query, input));
    await new Promise((resolve) =>
      app.effect(() => void (watches.filter((one) => one.loading.get()).length || resolve())),
    );
    const save = app.optimistic(Entry.save, (cache) =>
      cases.forEach(([query, , input]) => cache.update(query, input, () => 'changed')),
    );
    const saving = save({ id, text: 'b' });
    const changed = watches.map((one) => one.get() === 'changed');
    await saving;
    return changed;
  });
  expect(changed).toEqual([true, true, true, true, true, true, false, false, false]);
});

it('clears a form at once, takes the next post, and fills it in again when it is refused', async () => {
  const { page, network } = await start();
  const field = page.locator('[name=text]');
  const post = (text) => field.fill(text).then(() => field.press('Enter'));
  await page.evaluate(() => {
    globalThis.states = record(() => [app.count.get().own, app.sending.error.get()?.code ?? '']);
  });
  network.requests.hold();
  await post('a');
  await post('bad');
  expect([await field.inputValue(), await page.rows()]).toEqual(['', ['a', 'bad']]);
  network.requests.open();
  await eventually(() => page.evaluate(() => app.sending.pending.get())).toBe(false);
  expect(await field.inputValue()).toBe('bad');
  expect(await page.locator('output').innerText()).toBe('That is bad.');
  expect((await page.evaluate(() => states)).map(String)).toEqual(['0,', '1,', '2,', '1,invalid']);

  network.requests.hold();
  await post('bad again');
  await field.fill('newer');
  network.requests.open();
  await eventually(page.rows).toEqual(['a']);
  expect(await field.inputValue()).toBe('newer');
});

it("gives the function a row for a model's form, and an id for one that deletes", async () => {
  const { page } = await start(['a']);
  const [id, inputs] = await page.evaluate(async () => {
    const { Entry, html } = app;
    const [{ id }] = app.entries.get();
    const inputs = [];
    for (const method of [Entry.save, Entry.delete]) {
      const holder = document.body.appendChild(document.createElement('div'));
      const now = app.optimistic(method, (_cache, input) => inputs.push(input));
      await new Promise((onSuccess) => {
        const form = () =>
          html`<form ${app.submission(now, { onSuccess })}>
            <input type="hidden" name="id" value=${id} /><input name="text" value="7" />
            <input type="checkbox" name="done" checked />
          </form>`;
        app.mount(form, holder);
        holder.querySelector('form').requestSubmit();
      });
    }
    return [id, inputs];
  });
  expect(inputs).toEqual([{ id, text: '7', done: true }, id]);
});

it('toggles through a bound checkbox or a hidden field, and takes a refused toggle back', async () => {
  const { page, network } = await start(['a']);
  await page.evaluate(() => {
    const { Entry, html, list } = app;
    const saving = app.submission(
      app.optimistic(Entry.save, (cache, fields) =>
        cache.update(Entry.list, { where: { list } }, (old) =>
          old.map((row) => ({ ...row, done: fields.done })),
        ),
      ),
    );
    const row = () => app.entries.get()[0];
    const id = html`<input type="hidden" name="id" value=${() => row().id} />`;
    const forms = () => html`
      <form ${saving} id="box">
        ${id}<input type="checkbox" name="done" .checked=${app.computed(() => row().done)} @change=${({ target }) => target.form.requestSubmit()} />
      </form>
      <form ${saving}>${id}<input type="hidden" name="done" value=${() => String(!row().done)} /><button>Toggle</button></form>`;
    app.mount(forms, document.body.appendChild(document.createElement('div')));
    globalThis.saving = saving;
  });
  const box = page.getByRole('checkbox');
  async function toggle(control) {
    network.requests.hold();
    await control.click();
    const atOnce = await box.isChecked();
    network.requests.open();
    await eventually(() => page.evaluate(() => saving.pending.get())).toBe(false);
    return [atOnce, await box.isChecked()];
  }
  expect(await toggle(box)).toEqual([true, true]);
  expect(await toggle(page.getByText('Toggle'))).toEqual([false, false]);
  await page.locator('#box [name=id]').evaluate((field) => (field.value = '999999'));
  expect(await toggle(box)).toEqual([true, false]);
});

it('has the browser ask before a page with unanswered writes is left', async () => {
  const { page, network, write, ended } = await start();
  const dialogs = [];
  page.on('dialog', (dialog) => (dialogs.push(dialog.type()), dialog.dismiss()));
  // A browser asks only once the user has used the page.
  await page.locator('[name=text]').click();
  network.requests.hold();
  await Promise.all([write('a'), write('b')]);
  await page.close({ runBeforeUnload: true });
  await eventually(() => dialogs).toEqual(['beforeunload']);
  network.requests.open();
  await ended();
  await Promise.all([page.waitForEvent('close'), page.close({ runBeforeUnload: true })]);
  expect(dialogs).toHaveLength(1);
});

it('posts its form without script', async () => {
  const page = await project.browser.newPage({ javaScriptEnabled: false });
  await page.goto(`${project.url}?list=plain`);
  for (const text of ['a', 'bad']) {
    await page.locator('[name=text]').fill(text);
    await Promise.all([page.waitForEvent('load'), page.locator('button').click()]);
  }
  expect(await page.locator('li').allInnerTexts()).toEqual(['a']);
  expect(await page.locator('output').innerText()).toBe('That is bad.');
  await page.close();
});

it('keeps a saved change on a watch that cannot be read, until the socket is back', async () => {
  const prepare = (network) => (network.isSocketDown = true);
  const { page, network, write, ended, seen, isLifted } = await start([], { prepare });
  await page.route(/Entry\.list/, (route) => route.abort());
  await write('a');
  await ended();
  expect(await isLifted()).toBe(false);
  network.mend();
  await page.evaluate(() => dispatchEvent(new Event('online')));
  await eventually(isLifted).toBe(true);
  expect(await seen()).toEqual(['', 'a']);
});

it('does not bring the old value back on a watch that had stopped', async () => {
  const { page, network, write, ended } = await start();
  await page.evaluate(() => {
    const texts = app.watch(app.texts, { list: app.list, copy: 0 });
    globalThis.isRead = app.signal(true);
    globalThis.states = record(() => (isRead.get() ? (texts.get() ?? null) : 'unread'));
  });
  await eventually(() => page.evaluate(() => states)).toHaveLength(2);
  await page.evaluate(() => isRead.set(false));
  await eventually(() => network.asks.log.join()).toContain('"stop"');
  await write('a');
  await ended();
  await page.evaluate(() => isRead.set(true));
  await write('b');
  await ended();
  expect(await page.evaluate(() => states)).toEqual([null, [], 'unread', ['a'], ['a', 'b']]);
});
