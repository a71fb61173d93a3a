import { currentUrl } from 'sconce/router';
import { createApp } from 'sconce/server';
import { expect, it } from 'vitest';
import { ask } from '../../test/support/http.js';
import { textOf } from '../../test/support/server.js';

const app = createApp({ view: () => currentUrl.get().href });

it.each([
  ['127.0.0.1', 'https', '', 'https://localhost'],
  ['::ffff:10.1.2.3', 'HTTPS', '', 'https://localhost'],
  ['fd00::1', 'https, http', '', 'https://localhost'],
  [undefined, 'https', '', 'https://localhost'],
  ['127.0.0.1', 'http', '', 'http://localhost'],
  ['127.0.0.1', 'javascript', '', 'http://localhost'],
  ['127.0.0.1', 'https', 'app.example:8443, inner', 'https://app.example:8443'],
  ['127.0.0.1', 'https', 'app.example:443', 'https://app.example'],
  ['127.0.0.1', 'https', 'a@app.example/b', 'https://localhost'],
  ['127.0.0.1', 'https', 'app.example:99999', 'https://localhost'],
  ['203.0.113.5', 'https', 'app.example', 'http://localhost'],
])(
  'gives a page from %s, with the scheme "%s" and the host "%s", the origin %s',
  async (peer, scheme, host, origin) => {
    const headers = { 'x-forwarded-proto': scheme, 'x-forwarded-host': host };
    const response = await ask(app, '/a?b', { peer, headers });
    expect(textOf(await response.text()).trim()).toBe(`${origin}/a?b`);
  },
);
