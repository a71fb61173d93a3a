import { html, type TemplateResult, view, when } from 'sconce';
import { submission, watch } from 'sconce/live';
import { href } from 'sconce/router';
import { me } from '../accounts/me.js';
import { ArticleList } from '../articles/article-list.js';
import { paths } from '../paths.js';
import '../ui/conduit-avatar.js';
import { navLink } from '../ui/nav-link.js';
import { followButton, instantFollow } from './follow-button.js';
import { getProfile } from './profiles.server.js';

export const ProfilePage = view((username: string, tab: 'written' | 'favorites') => {
  const profile = watch(getProfile, { username });
  const following = submission(instantFollow);

  function heading(): TemplateResult {
    const shown = profile.get()!;
    return html`
      <header class="page-heading profile">
        <conduit-avatar class="large" username=${shown.username} image=${shown.image}></conduit-avatar>
        <div>
          <h1>${shown.username}</h1>
          <p class="lead">${shown.bio}</p>
        </div>
        ${
          shown.username === me.get()?.name
            ? html`<a class="button" href=${href('/settings')}>Edit profile</a>`
            : followButton(shown, following)
        }
      </header>
    `;
  }

  return html`
    <div class="reading">
      ${when(profile, heading)}
      <nav class="tabs" aria-label="Feeds">
        ${navLink(paths.profile(username), 'Articles')}
        ${navLink(paths.favorites(username), 'Favourites')}
      </nav>
      ${
        tab === 'written'
          ? ArticleList({ author: username }, 'No articles yet.')
          : ArticleList({ favorited: username }, 'No favourites yet.')
      }
    </div>
  `;
});
