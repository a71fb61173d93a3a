import { href } from 'sconce/router';

const texts = new Map<string, Promise<string>>();

async function fetchText(path: string): Promise<string> {
  const response = await fetch(href(path));
  if (!response.ok) throw new Error(`${path} could not be loaded: status ${response.status}.`);
  return response.text();
}

/** The text of one of the site's files. A failure is not kept, so the next call tries again. */
export function fetchOnce(path: string): Promise<string> {
  let text = texts.get(path);
  if (text === undefined) {
    text = fetchText(path);
    texts.set(path, text);
    text.catch(() => texts.delete(path));
  }
  return text;
}
