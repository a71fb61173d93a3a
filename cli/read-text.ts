import { readFileSync } from 'node:fs';

/** The text of a user's file, in UTF-8 or, with a byte-order mark, in UTF-16. */
export function readText(path: string): string {
  const bytes = readFileSync(path);
  const mark = bytes.subarray(0, 2).toString('hex');
  const encoding = mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8';
  let text: string | undefined;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    // Reported below.
  }
  if (text === undefined || text.includes('\0')) {
    throw new Error(`${path} is not valid UTF-8. Save it in that encoding.`);
  }
  return text;
}
