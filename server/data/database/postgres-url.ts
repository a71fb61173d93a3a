import type Pg from 'pg';

const CONNECT_TIME = 10_000;

/** A URL from the environment, as pg needs it. */
export interface Address {
  /** The environment variable that it came from. Messages never show the URL, for its password. */
  readonly variable: string;
  readonly config: Pg.ClientConfig;
  readonly schema: string | undefined;
  /** Whether a slip in the URL may have put a part of the password into the host or the database's name. */
  readonly mayShowPassword: boolean;
}

/** Options of other clients that pg would misread, and what it understands instead. */
const SPELLINGS = new Map([
  ['sslrootcert=system', 'ssl=true'],
  ['ssl=require', 'ssl=true'],
  ['ssl=false', 'ssl=0'],
]);

export function readAddress(variable: string, given: string): Address {
  const match = /^(postgres(?:ql)?:\/\/([^/?#]*)[^?#]*)(?:\?([^#]*))?(.*)$/s.exec(given.trim());
  if (match === null) {
    throw new Error(`${variable} must look like postgres://user:password@host:5432/database.`);
  }
  const [, start, authority, query = '', fragment] = match;
  const host = authority.slice(authority.lastIndexOf('@') + 1);
  if (host.includes(',') && !given.slice(given.indexOf(host)).includes('@')) {
    throw new Error(`${variable} names several hosts. Give only the host of the primary server.`);
  }
  // One of / ? # in a password ends the host early, and leaves the @ behind it.
  const isCutShort = !authority.includes('@') && /^[^=]*@/.test(given.slice(given.indexOf('//')));
  const path = start.slice(start.indexOf('//') + 2 + authority.length);
  const hasSecondHost = /@[^/]*[/:]/.test(path) || /(^|&)[^=&]*@/.test(query);
  if (
    isCutShort ||
    hasSecondHost ||
    fragment.includes('@') ||
    !/^(\[.*]|[^:]*)(:\d*)?$/.test(host)
  ) {
    throw new Error(
      `${variable} is not a valid URL. In a password, write / as %2F, ? as %3F and # as %23.`,
    );
  }
  if (/password=/i.test(path)) {
    throw new Error(`${variable} is not a valid URL. Its options must come after a ?.`);
  }
  const options = new URLSearchParams(query);
  const spelled = query.split('&').map((option) => SPELLINGS.get(option) ?? option);
  return {
    variable,
    schema: options.get('schema') || undefined,
    mayShowPassword: /[@=]/.test(path) || (path === '' && query.includes('@')),
    config: {
      connectionString: query ? `${start}?${spelled.join('&')}` : start,
      keepAlive: true,
      connectionTimeoutMillis: Number(options.get('connect_timeout')) * 1000 || CONNECT_TIME,
      enableChannelBinding: options.get('channel_binding') === 'require',
      types: { getTypeParser: () => (text: string) => text },
    } as Pg.ClientConfig,
  };
}
