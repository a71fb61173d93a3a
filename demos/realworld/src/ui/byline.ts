import { html, type TemplateResult } from 'sconce';
import { paths } from '../paths.js';
import type { Profile } from '../profiles/profiles.server.js';
import './conduit-avatar.js';

// The server and the browser must write the same day, wherever each of them is.
const days = new Intl.DateTimeFormat('en', { dateStyle: 'long', timeZone: 'UTC' });

export const byline = ({ username, image }: Profile, date: Date): TemplateResult => html`
  <div class="byline">
    <conduit-avatar username=${username} image=${image}></conduit-avatar>
    <div>
      <a href=${paths.profile(username)}>${username}</a>
      <time datetime=${date.toISOString()}>${days.format(date)}</time>
    </div>
  </div>
`;
