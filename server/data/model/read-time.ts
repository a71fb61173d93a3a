const DAY = /(?<day>(?!0000)\d{4}-\d\d-\d\d)/;
const CLOCK = /(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,](?<fraction>\d+))?)?/;
const OFFSET = /(?<sign>[-+])(?<hours>0\d|1[0-4])(?::?(?<minutes>[0-5]\d))?/;
const TIME = new RegExp(
  `^${DAY.source}(?:[T ]${CLOCK.source}(?: ?(?:Z|UTC|GMT|(?:UTC|GMT)?${OFFSET.source}))?|Z)?$`,
  'i',
);

/** A time in ISO 8601's order, which is in UTC unless it has an offset. Undefined if there is no such time. */
export function readTime(text: string): Date | undefined {
  const parts = TIME.exec(text)?.groups;
  if (parts === undefined) {
    return undefined;
  }
  const { day, hour = '0', minute = '00', second = '00', fraction = '' } = parts;
  const milliseconds = fraction.padEnd(3, '0').slice(0, 3);
  const written = `${day}T${hour.padStart(2, '0')}:${minute}:${second}.${milliseconds}Z`;
  const time = new Date(written);
  // A Date takes 30 February for a day in March.
  if (time.toJSON() !== written) {
    return undefined;
  }
  const { sign, hours = 0, minutes = 0 } = parts;
  const offset = (Number(hours) * 60 + Number(minutes)) * (sign === '-' ? -60_000 : 60_000);
  return new Date(time.getTime() - offset);
}
