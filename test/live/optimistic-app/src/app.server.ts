import { CallError, column, model, mutation, query, sql } from 'sconce/data';
import * as v from 'valibot';

export const Entry = model(
  'entries',
  { list: column.text(), text: column.text(), done: column.boolean({ default: false }) },
  { access: 'public' },
);

const entry = v.object({ list: v.string(), text: v.string() });

/** It refuses a text that starts with "bad", and does nothing with one that starts with "idle". */
async function run({ list, text }) {
  const row = text.startsWith('idle') ? undefined : await Entry.create({ list, text });
  if (text.startsWith('bad')) {
    throw new CallError('invalid', 'That is bad.', { fields: { text: 'That is bad.' } });
  }
  return row;
}

export const add = mutation({ input: entry, access: 'public', run });

/** Its row is committed at once, and its receipt only when someone has added "go". */
export const addPiecemeal = mutation({
  input: entry,
  access: 'public',
  transaction: false,
  async run(input) {
    await run(input);
    while ((await Entry.list({ where: { list: input.list, text: 'go' } })).length === 0) {
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
  },
});

/** Counts the entries that are not other people's. */
export const tally = query({
  input: v.string(),
  access: 'public',
  run: async (list) => ({
    own: (await sql`select from entries where list = ${list} and text not like 'other%'`).length,
    pending: 0,
  }),
});

/** It fails while the list has an entry "break". Each `copy` is another watch. */
export const texts = query({
  input: v.object({ list: v.string(), copy: v.number() }),
  access: 'public',
  async run({ list }) {
    const all = (await Entry.list({ where: { list } })).map(({ text }) => text);
    if (all.includes('break')) throw new CallError('broken', 'It is broken.');
    return all;
  },
});

export const whoami = query({
  access: 'public',
  run: (_input, { user }) => user?.name ?? 'nobody',
});

export const signIn = mutation({
  input: entry,
  access: 'public',
  run(input, { headers }) {
    headers.set('set-cookie', `name=${input.text}; Path=/`);
    return run(input);
  },
});
