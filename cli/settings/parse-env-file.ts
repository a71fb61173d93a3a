import { parse } from 'dotenv';
import { encodingOf } from '../project/read-text.js';

/** A line that may not give what its writer meant. It never quotes the line, which may be a secret. */
export interface Doubt {
  /** The variable that the line sets, if it sets one. */
  readonly name?: string;
  readonly text: string;
}

const QUOTES = ["'", '"', '`'];

/** The index of the later line on which a value ends, if it opens a quote on the line `first`. */
function closingLine(lines: string[], first: number, written: string): number | undefined {
  const quote = written.trimStart()[0];
  if (!QUOTES.includes(quote)) {
    return undefined;
  }
  const unescaped = new RegExp(`(?<!\\\\)${quote}`);
  if (unescaped.test(written.trimStart().slice(1))) {
    return undefined;
  }
  const last = lines.findIndex((line, at) => at > first && unescaped.test(line));
  const after = lines[last]?.slice(lines[last].search(unescaped) + 1);
  return last >= 0 && /^\s*(#|$)/.test(after) ? last : undefined;
}

/** `written` is what stands after the equals sign, and `value` what the parser made of it. */
function doubtAbout(name: string, written: string, value: string): string | undefined {
  const first = written.trimStart()[0];
  if (QUOTES.includes(first) && value.startsWith(first)) {
    return 'has a quote that is not closed at the end of the value, so the quote is a part of the value. Close it.';
  }
  if (/^[“”„‘’]/.test(value) && !QUOTES.includes(first)) {
    return 'has curly quotes, which are a part of the value. Write straight ones.';
  }
  if (!QUOTES.includes(first) && /^([^#]*[^#\s])?#/.test(written) && !value.includes('#')) {
    return 'has a # that starts a comment, so the value ends there. To keep the #, put the value in quotes.';
  }
  if (first !== "'" && /\$\{\w+.*}/.test(value) && !name.startsWith('VITE_')) {
    return 'has a ${…}, which Sconce does not expand. Write the whole value, or put it in single quotes to keep it as it is.';
  }
}

/**
 * dotenv passes over what it cannot read without a word. So it gets one setting at a time, which
 * shows the lines that it makes nothing of.
 */
export function parseEnvFile(bytes: Buffer): { values: Map<string, string>; doubts: Doubt[] } {
  const lines = new TextDecoder(encodingOf(bytes)).decode(bytes).split(/\r\n?|\n/);
  const values = new Map<string, string>();
  const doubts: Doubt[] = [];
  for (let at = 0; at < lines.length; at++) {
    const place = `Line ${at + 1} of .env`;
    let text = lines[at];
    if (/^[\s\0]*(#|$)/.test(text)) {
      continue;
    }
    const name = Object.keys(parse(text)).at(0);
    const written = text.slice(text.search(/[=:]/) + 1);
    const last = name && closingLine(lines, at, written);
    if (last) {
      text = lines.slice(at, last + 1).join('\n');
      at = last;
    }
    // Cut off at its #, a URL would have the start of its password as its host or port.
    const url = /^\s*(\w+:\/\/[^\s#]*#\S*@\S*)/.exec(written)?.[1];
    const value = name && (url ?? parse(text)[name]);
    if (text.includes('\0') || value?.includes('\uFFFD')) {
      doubts.push({
        name,
        text: `${place} is not UTF-8, and is left out. Save the file as UTF-8.`,
      });
    } else if (name === undefined || value === undefined) {
      doubts.push({ text: `${place} cannot be read, and is left out. Write it as NAME=value.` });
    } else {
      values.set(name, value);
      const doubt = doubtAbout(name, written, value);
      if (doubt !== undefined) {
        doubts.push({ name, text: `${place} ${doubt}` });
      }
    }
  }
  return { values, doubts };
}
