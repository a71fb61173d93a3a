import { html, type TemplateResult, when } from 'sconce';
import { optimistic, type Submission } from 'sconce/live';
import { href } from 'sconce/router';
import { me, signInPath } from '../accounts/me.js';
import { getArticle } from '../articles/reading.server.js';
import { formProblem } from '../ui/field.js';
import { getProfile, type Profile, setFollowing } from './profiles.server.js';

/** `setFollowing`, shown at once on the profile and on the pages of its articles. */
export const instantFollow = optimistic(setFollowing, (cache, { username, following }) => {
  const marked = (profile: Profile): Profile =>
    profile.username === username
      ? { ...profile, following: String(following) === 'true' }
      : profile;
  cache.update(getProfile, () => true, marked);
  cache.update(
    getArticle,
    () => true,
    (article) => ({ ...article, author: marked(article.author) }),
  );
});

/** `form` is a submission of `instantFollow`. */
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
