import { html, view } from 'sconce';
import { submission, watch } from 'sconce/live';
import { currentUrl } from 'sconce/router';
import { SHORTEST_PASSWORD } from '../accounts/password-length.js';
import { changePassword, me } from '../auth.server.js';
import { field, refusal, submitButton } from '../form-parts.js';

export const Account = view(() => {
  const user = watch(me);
  const sending = submission(changePassword);
  const hint = `At least ${SHORTEST_PASSWORD} characters.`;
  // The result is in the URL, so that the message also shows without JavaScript.
  const isChanged = () =>
    currentUrl.get().searchParams.has('changed') && !sending.pending.get() && !sending.error.get();
  return html`
    <section class="card">
      <h1>Your account</h1>
      <dl>
        <dt>Name</dt>
        <dd>${() => user.get()?.name}</dd>
        <dt>Email</dt>
        <dd>${() => user.get()?.email}</dd>
      </dl>
      <h2>Change your password</h2>
      <p class="success" role="status">${() => (isChanged() ? 'Your password is changed, and your other devices are signed out.' : undefined)}</p>
      <form ${sending}>
        <!-- This field tells a password manager whose password this is. -->
        <input hidden autocomplete="username" value=${() => user.get()?.email} />
        ${field(sending, { name: 'currentPassword', label: 'Current password', type: 'password', autocomplete: 'current-password' })}
        ${field(sending, { name: 'newPassword', label: 'New password', type: 'password', autocomplete: 'new-password', hint })}
        ${refusal(sending)} ${submitButton(sending, 'Change password')}
      </form>
    </section>
  `;
});
