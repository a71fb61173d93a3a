import { print } from './send.js';

const LEVELS = { log: 'log', info: 'log', debug: 'log', warn: 'warning', error: 'error' } as const;
const MAX_DEPTH = 3;

/** A value in words, much as a console shows it. */
function describe(value: unknown, depth = 0): string {
  if (typeof value === 'string') return depth === 0 ? value : `'${value}'`;
  if (typeof value === 'function') return `function ${value.name}`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Error) return value.name === 'Error' ? value.message : String(value);
  if (value instanceof Element) return `<${value.localName}>`;
  if (value instanceof Date || value instanceof RegExp || value instanceof URL)
    return String(value);
  if (depth === MAX_DEPTH) return '…';
  const inner = (item: unknown): string => describe(item, depth + 1);
  if (Array.isArray(value)) return `[${value.map(inner).join(', ')}]`;
  if (value instanceof Map || value instanceof Set || value instanceof FormData) {
    return `${value.constructor.name} ${describe([...value], depth)}`;
  }
  const members = Object.entries(value).map(([key, item]) => `${key}: ${inner(item)}`);
  return members.length > 0 ? `{ ${members.join(', ')} }` : '{}';
}

/** Firefox quotes a module's whole `data:` URL, which ends in the module's name. */
const withModuleNames = (text: string): string =>
  text.replace(/data:text\/javascript\S*sourceURL%3D([\w%.-]+)/g, (_url, name: string) =>
    decodeURIComponent(name),
  );

/** Sends the page whatever would otherwise show only in the browser's console. */
export function forwardOutput(): void {
  for (const [method, level] of Object.entries(LEVELS)) {
    console[method as keyof typeof LEVELS] = (...values: unknown[]) => {
      const text = values.map((value) => describe(value)).join(' ');
      if (!text.startsWith('Lit is in dev mode')) print(level, text);
    };
  }
  addEventListener('error', (event) => {
    event.preventDefault();
    print('error', withModuleNames(describe(event.error ?? event.message)));
  });
  addEventListener('unhandledrejection', (event) => {
    event.preventDefault();
    print('error', withModuleNames(describe(event.reason)));
  });
  addEventListener('securitypolicyviolation', ({ blockedURI }) => {
    print('error', `${blockedURI} was not loaded, because a sample has no network.`);
  });
}
