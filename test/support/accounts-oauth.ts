// The manual's sample of an OAuth provider, and a provider on loopback to try it on.
import { createHash, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { edit, writeFiles } from './command.js';

const SETTINGS = `
import { genericOAuth } from 'better-auth/plugins/generic-oauth';

const provider = process.env.OAUTH_URL;

export const oauth = genericOAuth({
  config: [
    {
      providerId: 'company',
      clientId: process.env.OAUTH_CLIENT_ID!,
      clientSecret: process.env.OAUTH_CLIENT_SECRET,
      authorizationUrl: provider + '/authorize',
      tokenUrl: provider + '/token',
      userInfoUrl: provider + '/userinfo',
      scopes: ['email', 'profile'],
      pkce: true,
    },
  ],
});`;

const MUTATION = `
export const signInWithCompany = mutation({
  input: v.object({ next }),
  access: 'public',
  transaction: false,
  async run({ next }, context) {
    const body = { provider: 'company', callbackURL: href(nextPage(next)) };
    const { url } = await callBetterAuth(context, (api, visitor) =>
      api.signInSocial({ ...visitor, body }),
    );
    context.headers.set('location', url!);
  },
});
`;

// Line by line, so that each stands here as it does in the manual.
const FORM = [
  "import { html, view } from 'sconce';",
  "import { submission } from 'sconce/live';",
  "import { signInWithCompany } from '../auth.server.js';",
  "import { refusal } from '../form-parts.js';",
  '',
  'export const CompanyButton = view((next: string | null) => {',
  '  const sending = submission(signInWithCompany);',
  '  return html`',
  '    <form class="aside" ${sending}>',
  '      <input type="hidden" name="next" value=${next} />',
  '      ${refusal(sending)} <button>Sign in with your company</button>',
  '    </form>',
  '  `;',
  '});',
].join('\n');

/** Takes the manual's steps in a project of the accounts template. */
export function addProvider(folder: string) {
  writeFiles(folder, {
    'src/accounts/oauth.server.ts': SETTINGS,
    'src/pages/company-button.ts': FORM,
  });
  const insert = (file, before, added) => edit(folder, `src/${file}`, before, added + before);
  insert(
    'accounts/better-auth.server.ts',
    'import',
    `import { oauth } from './oauth.server.js';\n`,
  );
  insert('accounts/better-auth.server.ts', 'throttle, transactions]', 'oauth, ');
  insert('auth.server.ts', 'export const signIn =', MUTATION);
  insert('pages/sign-in.ts', 'import', `import { CompanyButton } from './company-button.js';\n`);
  insert('pages/sign-in.ts', '<p class="aside">', '${CompanyButton(next)}');
}

/** It signs in whoever is its `user`, and checks the client's secret, the redirect URI and PKCE. */
export async function startProvider() {
  const grants = new Map();
  const tokens = new Map();

  function consentPage(asked: URLSearchParams) {
    const code = randomUUID();
    grants.set(code, asked);
    const back = `${asked.get('redirect_uri')}?state=${asked.get('state')}`;
    return `<a href="${back}&code=${code}">Allow</a> <a href="${back}&error=access_denied">Deny</a>`;
  }

  function exchange(sent: URLSearchParams) {
    const asked = grants.get(sent.get('code'));
    const challenge = createHash('sha256')
      .update(sent.get('code_verifier') ?? '')
      .digest('base64url');
    if (
      sent.get('client_secret') === 'client secret' &&
      asked?.get('code_challenge') === challenge &&
      asked.get('redirect_uri') === sent.get('redirect_uri') &&
      sent.get('redirect_uri').endsWith('/api/auth/callback/company')
    ) {
      const token = randomUUID();
      tokens.set(`Bearer ${token}`, { ...provider.user, email_verified: true });
      return { access_token: token, token_type: 'Bearer' };
    }
  }

  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://localhost');
    if (pathname === '/authorize') {
      return response
        .writeHead(200, { 'content-type': 'text/html' })
        .end(consentPage(searchParams));
    }
    const answer =
      pathname === '/token'
        ? exchange(new URLSearchParams(await text(request)))
        : tokens.get(request.headers.authorization);
    response.writeHead(answer ? 200 : 400, { 'content-type': 'application/json' });
    response.end(JSON.stringify(answer ?? { error: 'invalid_grant' }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const provider = {
    user: undefined,
    env: {
      OAUTH_URL: `http://127.0.0.1:${server.address().port}`,
      OAUTH_CLIENT_ID: 'notes',
      OAUTH_CLIENT_SECRET: 'client secret',
    },
    close: () => server.close().closeAllConnections(),
  };
  return provider;
}
