import { readFileSync } from 'node:fs';

/** The encoding of a file that begins with these bytes, by its byte-order mark. */
export function encodingOf(bytes: Buffer): string {
  const mark = bytes.toString('hex', 0, 2);
  return mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8';
}

/** The text of a user's file, in UTF-8 or, with a byte-order mark, in UTF-16. */
export function readText(path: string): string {
  const bytes = readFileSync(path);
  let text: string | undefined;
  try {
    text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    // Reported below.
  }
  if (text === undefined || text.includes('\0')) {
    throw new Error(`${path} is not valid UTF-8. Save it in that encoding.`);
  }
  return text;
}
