import { html, type TemplateResult, when } from 'sconce';
import { optimistic, type Submission } from 'sconce/live';
import { href } from 'sconce/router';
import { me, signInPath } from '../accounts/me.js';
import { getArticle } from '../articles/reading.server.js';
import { formProblem } from '../ui/field.js';
import { getProfile, type Profile, setFollowing } from './profiles.server.js';

/** `setFollowing`, shown at once on the profile, and on the page of the article `slug`. */
export const instantFollow = (slug?: string): typeof setFollowing =>
  optimistic(setFollowing, (cache, input) => {
    const following = String(input.following) === 'true';
    cache.update(getProfile, { username: input.username }, (old) => ({ ...old, following }));
    if (slug !== undefined) {
      cache.update(getArticle, { slug }, (old) => ({
        ...old,
        author: { ...old.author, following },
      }));
    }
  });

export function followButton({ username, following }: Profile, form: Submission): TemplateResult {
  const label = html`${following ? 'Unfollow' : 'Follow'} <span class="unseen">${username}</span>`;
  return html`${when(
    me,
    () => html`
      <form class="toggle" ${form}>
        <input type="hidden" name="username" value=${username} />
        <input type="hidden" name="following" value=${String(!following)} />
        <button class=${following ? undefined : 'primary'}>${label}</button>
        ${formProblem(form)}
      </form>
    `,
    () => html`<a class="button" href=${() => href(signInPath())}>${label}</a>`,
  )}`;
}
