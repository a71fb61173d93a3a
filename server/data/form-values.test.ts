// What a model makes of the fields of a form.
import { parse } from 'devalue';
import { column, model, sql } from 'sconce/data';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { onBothDatabases } from '../../test/support/databases.js';
import { serveModule } from '../../test/support/live-client.js';

const optional = { optional: true } as const;
const Thing = model(
  'things',
  {
    text: column.text(optional),
    whole: column.integer(optional),
    float: column.number(optional),
    flag: column.boolean(optional),
    time: column.timestamp(optional),
    json: column.json(optional),
    uuid: column.uuid(optional),
    price: column.decimal(optional),
    day: column.date(optional),
    file: column.bytes(optional),
    state: column.oneOf(['draft', 'in review'], optional),
    parent: column.reference(() => Thing, optional),
  },
  { access: 'public' },
);
const Task = model(
  'tasks',
  {
    title: column.text(),
    active: column.boolean({ default: true }),
    size: column.integer({ default: 1 }),
  },
  { access: 'public' },
);
const Tag = model('tags', {}, { id: 'text', access: 'public' });
const Label = model(
  'labels',
  { tag: column.reference(() => Tag) },
  { id: 'uuid', access: 'public' },
);

const UUID = '123e4567-e89b-12d3-a456-426614174000';
const at = (text) => new Date(`${text}Z`);

/** For each column: the texts that it reads, with their values. */
const READ = {
  text: [
    [' a\u00a0', ' a\u00a0'],
    ['a\r\nb', 'a\nb'],
    ['', null],
  ],
  whole: [
    ['\u00a012\u200f\t', 12],
    ['+007', 7],
    ['\u22125', -5],
    ['-0', 0],
    ['2.0', 2],
    ['1e3', 1000],
    ['1.50E1', 15],
    ['١٢٣', 123],
    ['－４２', -42],
    ['१०', 10],
    ['𝟡', 9],
    [' \u3000', null],
  ],
  float: [
    ['1.234', 1.234],
    ['.5', 0.5],
    ['5.', 5],
    ['1e-7', 1e-7],
    ['٣٫٥', 3.5],
    ['0.10000000000000001', 0.1],
    ['-118.49259312072274', -118.49259312072274],
    ['1e23', 1e23],
    ['5e-324', 5e-324],
    ['0e999', 0],
  ],
  flag: [
    ['on', true],
    [' True', true],
    ['yes', true],
    ['1', true],
    ['OFF', false],
    ['no', false],
    ['', null],
    [['false', 'on'], true],
    [['0', '1'], true],
    [['', 'on'], true],
    [['on', 'on'], true],
  ],
  time: [
    ['2024-02-29T10:00', at('2024-02-29T10:00')],
    ['2024-03-05T10:00 ', at('2024-03-05T10:00')],
    ['\u00a02024-03-05\u202f 9:00:07', at('2024-03-05T09:00:07')],
    ['2024-03-05 ', at('2024-03-05T00:00')],
    ['2024-03-05t10:00:07.5z', at('2024-03-05T10:00:07.500')],
    ['2024-03-05 10:00 UTC', at('2024-03-05T10:00')],
    ['2024-03-05 10:00:00.123456+01', at('2024-03-05T09:00:00.123')],
    ['2024-03-05 00:00 +0530', at('2024-03-04T18:30')],
    ['2024-03-05T10:00-03:30', at('2024-03-05T13:30')],
    ['0024-03-05 10:00', at('0024-03-05T10:00')],
    ['２０２４-03-05 10：00', at('2024-03-05T10:00')],
  ],
  json: [
    ['{"a": [1.5, -2e3, "\\"12345678901234567890"]}', { a: [1.5, -2000, '"12345678901234567890'] }],
    ['\u00a0"text" ', 'text'],
    ['false', false],
    ['null', null],
    [' ', null],
  ],
  uuid: [[` ${UUID.toUpperCase()}\n`, UUID]],
  price: [
    ['12.50 ', '12.50'],
    ['12345678901234567890.123456789', '12345678901234567890.123456789'],
    ['1.5e3', '1500'],
    ['-.5', '-0.5'],
    ['١٢٫٥', '12.5'],
  ],
  day: [
    [' 2024-02-29 ', '2024-02-29'],
    ['٢٠٢٦-٠٣-٠٥', '2026-03-05'],
  ],
  state: [
    ['in review', 'in review'],
    [' draft ', 'draft'],
    ['', null],
  ],
};

/** For each column: a part of the refusal, and the texts that get it. */
const REFUSED = [
  [
    'whole',
    'without separators, such as 1000',
    [
      '1.000',
      '12.000',
      '1,000',
      '1 000',
      "1'000",
      '1_000',
      '1.5',
      '1,0',
      '1.0000000000000000001',
      '1e-400',
      '0x10',
      '2²',
      '½',
      'Infinity',
    ],
  ],
  ['whole', 'within ±2,147,483,647', ['2147483648']],
  ['parent', 'within', ['9007199254740993']],
  [
    'float',
    'such as 1234.5',
    ['1,5', '1,000', '1.000,5', '1.000.000', '1 000', 'NaN', '5%', '.', '1e'],
  ],
  [
    'float',
    '15 significant digits',
    ['9007199254740993', '0.12345678901234567891', '1e-400', '1e400'],
  ],
  ['price', 'such as 1234.5', ['12,50', '1,000.50', '$5', 'NaN']],
  ['flag', 'on, true, yes or 1', ['maybe', '2']],
  [
    'flag',
    'hidden "false" and then a checkbox',
    [
      ['on', 'false'],
      ['false', 'on', 'on'],
    ],
  ],
  [
    'time',
    'such as 2026-03-05 14:30',
    [
      '2024-02-30',
      '2023-02-29T10:00',
      '2024-04-31 10:00Z',
      '2024-13-01',
      '0000-01-01',
      '2024-03-05T24:00',
      '2024-03-05T10:60',
      '2024-03-05T10:00:60',
      '2024-03-05 3:00 PM',
      '2024-03-05 10:00 EST',
      '2024-03-05T10:00+25:00',
      '2024-03-05T10:00 01:00',
      '2024-03-05 10',
      '2024-03-05 x',
      '03/05/2024',
      '2024-03',
      '2024-W10',
      '10:00',
      '1709632800',
    ],
  ],
  ['day', 'such as 2026-03-05', ['2024-02-30', '5.3.2026', '2026-03-05T10:00']],
  ['json', 'Must be JSON, such as', ['{a: 1}', 'text']],
  ['json', 'in quotes', ['{"id": 12345678901234567890}', '["\\\\", 1e999]', '1e-999']],
  ['uuid', 'UUID, such as', ['123']],
  ['state', '"draft", "in review"', ['Draft']],
  ['file', 'enctype="multipart/form-data"', ['photo.png']],
  [
    'text',
    'one value',
    [
      ['a', 'b'],
      ['a', ''],
    ],
  ],
  ['whole', 'one value', [['1', '2']]],
  ['json', 'one value', [['1', '2']]],
  ['text', 'Only a bytes column', [new File(['a'], 'a.txt')]],
  ['file', 'one value', [[new File(['a'], 'a'), new File(['b'], 'b')]]],
];

onBothDatabases(() => {
  beforeEach(async () => {
    await Thing.list();
    await sql`truncate things, tasks restart identity`;
  });

  async function serveForms() {
    const { post } = await serveModule(
      { Thing, Task, Tag, Label },
      { limits: { callsPerSecond: 10_000 } },
    );
    return async (name, fields) => {
      const body = new FormData();
      for (const [key, values] of Object.entries(fields))
        for (const value of [values].flat()) body.append(key, value);
      const response = await post(name, body, { accept: 'application/vnd.sconce+json' });
      const { value, error } = parse(await response.text());
      return error ? (error.data?.fields ?? error) : value;
    };
  }

  describe('a form for a model', () => {
    it('is read as it was meant, in whichever zone the server stands', async () => {
      vi.stubEnv('TZ', 'Asia/Kathmandu');
      onTestFinished(() => void vi.unstubAllEnvs());
      const send = await serveForms();
      for (const [name, cases] of Object.entries(READ))
        for (const [text, value] of cases)
          expect((await send('Thing.create', { [name]: text }))[name], `${name}: ${text}`).toEqual(
            value,
          );
    });

    it('is refused where it would take a guess or a loss, and hears what is accepted', async () => {
      const send = await serveForms();
      for (const [name, problem, texts] of REFUSED)
        for (const text of texts)
          expect(await send('Thing.create', { [name]: text }), `${name}: ${text}`).toEqual({
            [name]: expect.stringContaining(problem),
          });
      expect(await Thing.list()).toEqual([]);
    });

    it('hears of all its problems at once', async () => {
      const send = await serveForms();
      expect(await send('Task.create', { size: '1.000', active: 'maybe', other: 'a' })).toEqual({
        size: expect.stringContaining('whole number'),
        active: expect.stringContaining('on, true'),
        title: 'Required.',
        other: 'Is not a column of tasks.',
      });
    });

    it('takes a missing boolean for a checkbox that is off on create, and leaves it on save', async () => {
      const send = await serveForms();
      expect(await send('Task.create', { title: 'a', size: '' })).toMatchObject({
        active: false,
        size: 1,
      });
      expect(await send('Task.save', { id: '1', active: ['false', 'on'] })).toMatchObject({
        active: true,
      });
      expect(await send('Task.save', { id: '1', title: 'b' })).toMatchObject({ active: true });
      expect(await send('Task.save', { id: '1', active: 'false' })).toMatchObject({
        active: false,
      });
      expect(await send('Task.save', { id: '1', size: '' })).toEqual({ size: 'Required.' });
    });

    it('stores a file byte for byte, and an empty one too', async () => {
      const send = await serveForms();
      const bytes = new Uint8Array([0, 13, 10, 255]);
      await send('Thing.create', { file: new File([bytes], 'a.bin') });
      await send('Thing.save', { id: '1', file: '' });
      await send('Thing.create', { file: new File([], 'empty.bin') });
      expect((await Thing.list()).map(({ file }) => file)).toEqual([bytes, new Uint8Array()]);
    });

    it('reads text and uuid ids, and references to them', async () => {
      const send = await serveForms();
      expect(await send('Tag.create', { id: '007' })).toEqual({ id: '007' });
      expect(await send('Label.create', { id: ` ${UUID}`, tag: '007' })).toEqual({
        id: UUID,
        tag: '007',
      });
      expect((await send('Label.create', { id: '', tag: '007' })).id).toHaveLength(36);
      expect(await send('Label.create', { tag: '' })).toEqual({ tag: 'Required.' });
      expect(await send('Label.delete', { id: UUID.toUpperCase() })).toBe(true);
    });

    it('deletes by its id, whatever its other fields hold', async () => {
      const send = await serveForms();
      await Task.create({ title: 'a' });
      expect(await send('Task.delete', { id: '1.000' })).toEqual({
        id: expect.stringContaining('whole number'),
      });
      expect(await send('Task.delete', { id: '1', size: 'ten' })).toBe(true);
    });
  });
});
