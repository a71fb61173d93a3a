import { column, model, mutation } from 'sconce/data';
import * as v from 'valibot';

export const Task = model(
  'tasks',
  {
    title: column.text({ default: '' }),
    inside: column.boolean({ default: true }),
    late: column.boolean({ default: true }),
    outside: column.boolean({ default: true }),
    paired: column.boolean({ default: true }),
    disabled: column.boolean({ default: true }),
    lacking: column.boolean({ default: true }),
    stars: column.integer({ default: 3 }),
    photo: column.bytes({ optional: true }),
    meta: column.json({ optional: true }),
  },
  { access: 'public' },
);

export const join = mutation({
  input: v.object({
    name: v.pipe(v.string(), v.maxLength(5, 'Too long.')),
    password: v.pipe(v.string(), v.trim(), v.regex(/\d/)),
    card: v.pipe(v.string(), v.creditCard()),
  }),
  access: 'public',
  run() {},
});

export const rename = mutation({
  input: v.object({ name: v.pipe(v.string(), v.maxLength(5, 'Too long.')) }),
  access: 'public',
  run: async ({ name }) => (await Task.create({ title: name })).title,
});

export const search = mutation({ access: 'public', run() {} });
