import { html, view } from 'sconce';
import { submission } from 'sconce/live';
import { currentUrl } from 'sconce/router';
import { uploadAvatar } from '../profiles/avatars.server.js';
import { IMAGE_TYPES, MOST_KILOBYTES } from '../profiles/image-type.js';
import '../ui/conduit-avatar.js';
import { field, formProblem } from '../ui/field.js';
import { me } from './me.js';
import { signOut } from './sessions.server.js';
import { changePassword, updateUser } from './settings.server.js';

const ProfileForm = view(() => {
  const form = submission(updateUser);
  return html`
    <form class="panel" ${form}>
      <h2>Profile</h2>
      ${field(form, { name: 'username', label: 'Username', value: () => me.get()?.name, autocomplete: 'nickname', required: true })}
      ${field(form, { name: 'email', label: 'Email', value: () => me.get()?.email, type: 'email', autocomplete: 'username', required: true })}
      ${field(form, { name: 'bio', label: 'Bio', value: () => me.get()?.bio, rows: 3 })}
      ${field(form, { name: 'image', label: 'Picture URL', value: () => me.get()?.image, hint: 'Empty it to remove your picture.' })}
      ${formProblem(form)}
      <button class="primary" aria-busy=${form.pending}>Save profile</button>
    </form>
  `;
});

const PictureForm = view(() => {
  const form = submission(uploadAvatar);
  const hint = `PNG, JPEG, GIF or WebP, up to ${MOST_KILOBYTES} kB.`;
  return html`
    <form class="panel" ${form}>
      <h2>Upload a picture</h2>
      <conduit-avatar class="large" username=${() => me.get()?.name} image=${() => me.get()?.image}></conduit-avatar>
      ${field(form, { name: 'picture', label: 'Picture', type: 'file', accept: IMAGE_TYPES.join(), hint })}
      ${formProblem(form)}
      <button aria-busy=${form.pending}>Upload</button>
    </form>
  `;
});

const PasswordForm = view(() => {
  const form = submission(changePassword);
  const isChanged = (): boolean =>
    currentUrl.get().searchParams.has('changed') && !form.error.get();
  return html`
    <form class="panel" ${form}>
      <h2>Password</h2>
      ${field(form, { name: 'password', label: 'New password', type: 'password', autocomplete: 'new-password', required: true, hint: 'At least 8 characters. It signs you out everywhere else.' })}
      ${formProblem(form)}
      <button aria-busy=${form.pending}>Change password</button>
      <p class="hint" role="status">${() => (isChanged() ? 'Your password has been changed.' : undefined)}</p>
    </form>
  `;
});

export default view(() => {
  const leaving = submission(signOut);
  return html`
    <header class="page-heading spread">
      <h1>Settings</h1>
      <form ${leaving}><button>Sign out</button>${formProblem(leaving)}</form>
    </header>
    <div class="settings">${ProfileForm()} ${PictureForm()} ${PasswordForm()}</div>
  `;
});
