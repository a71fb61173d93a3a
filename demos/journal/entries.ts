export interface Entry {
  slug: string;
  title: string;
  date: Date;
  text: string;
}

const entries: Entry[] = [
  [
    'wicks',
    'Trimming wicks',
    '03-02',
    'A long wick smokes and a short one drowns. Cut it straight across, before you light it.',
  ],
  [
    'brass',
    'Polishing brass',
    '04-11',
    'Warm water first, then a soft cloth. Leave the dark in the grooves: it shows the shape.',
  ],
  [
    'height',
    'Hanging a sconce',
    '05-20',
    'Put the light a little above the eye, so that it falls on the wall and not in the face.',
  ],
  [
    'glass',
    'Cleaning glass',
    '06-07',
    'Let the chimney cool. Soot comes off with vinegar, and old newspaper leaves no lint.',
  ],
  [
    'oil',
    'Choosing oil',
    '08-15',
    'Clear oil burns cleanest. Fill the lamp to three quarters, and never while it is lit.',
  ],
].map(([slug, title, day, text]) => ({ slug, title, text, date: new Date(`2026-${day}`) }));

/** Stands in for a slow database. */
function slowly<Value>(value: Value, milliseconds: number): Promise<Value> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds, value));
}

export function findEntries(query: string): Promise<Entry[]> {
  const matches = ({ title, text }: Entry): boolean =>
    `${title} ${text}`.toLowerCase().includes(query.toLowerCase());
  return slowly(entries.filter(matches), 200);
}

export function loadEntry(slug: string): Promise<Entry | undefined> {
  return slowly(
    entries.find((entry) => entry.slug === slug),
    100,
  );
}

export function loadRelated(slug: string): Promise<Entry[]> {
  return slowly(entries.filter((entry) => entry.slug !== slug).slice(0, 3), 900);
}
