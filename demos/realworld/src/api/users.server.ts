import { tokenOf } from '../accounts/better-auth.server.js';
import { signIn, signUp } from '../accounts/sessions.server.js';
import { currentUser, type OwnAccount, updateUser } from '../accounts/settings.server.js';
import { getProfile, setFollowing } from '../profiles/profiles.server.js';
import { apiEndpoint } from './api-endpoint.server.js';
import { bodyOf } from './read-request.js';

const asUser = ({ name, email, bio, image }: OwnAccount, token?: string): object => ({
  user: { email, token, username: name, bio, image },
});

export const users = [
  apiEndpoint('POST /api/users', {
    status: 201,
    async run({ request }) {
      const input = await bodyOf<Parameters<typeof signUp>[0]>(request, 'user');
      const account = (await signUp({ ...input, asToken: true }))!;
      return asUser(account, account.token);
    },
  }),
  apiEndpoint('POST /api/users/login', {
    async run({ request }) {
      const input = await bodyOf<Parameters<typeof signIn>[0]>(request, 'user');
      const account = (await signIn({ ...input, asToken: true }))!;
      return asUser(account, account.token);
    },
  }),
  apiEndpoint('GET /api/user', {
    needsToken: true,
    run: async ({ request }) => asUser((await currentUser())!, tokenOf(request)),
  }),
  apiEndpoint('PUT /api/user', {
    needsToken: true,
    run: async ({ request }) =>
      asUser(await updateUser(await bodyOf(request, 'user')), tokenOf(request)),
  }),
];

export const profiles = [
  apiEndpoint('GET /api/profiles/:username', {
    run: async ({ params }) => ({ profile: await getProfile(params) }),
  }),
  apiEndpoint('POST /api/profiles/:username/follow', {
    needsToken: true,
    run: async ({ params }) => ({ profile: await setFollowing({ ...params, following: true }) }),
  }),
  apiEndpoint('DELETE /api/profiles/:username/follow', {
    needsToken: true,
    run: async ({ params }) => ({ profile: await setFollowing({ ...params, following: false }) }),
  }),
];
