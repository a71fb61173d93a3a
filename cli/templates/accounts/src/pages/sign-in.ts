import { html, view } from 'sconce';
import { submission } from 'sconce/live';
import { href } from 'sconce/router';
import { signIn } from '../auth.server.js';
import { field, refusal, submitButton } from '../form-parts.js';
import { withNext } from '../accounts/next-page.js';

export const SignIn = view((query: URLSearchParams) => {
  const sending = submission(signIn);
  const next = query.get('next');
  return html`
    <section class="card">
      <h1>Sign in</h1>
      ${
        // Better Auth sends a visitor here when a sign-in with OAuth fails.
        query.has('error')
          ? html`<p class="problem" role="alert">That sign-in did not work. Try again, or use your password.</p>`
          : undefined
      }
      <form ${sending}>
        <input type="hidden" name="next" value=${next ?? ''} />
        ${field(sending, { name: 'email', label: 'Email', type: 'email', autocomplete: 'username' })}
        ${field(sending, { name: 'password', label: 'Password', type: 'password', autocomplete: 'current-password' })}
        ${refusal(sending)} ${submitButton(sending, 'Sign in')}
      </form>
      <p class="aside">New here? <a href=${href(withNext('/sign-up', next))}>Create an account</a></p>
    </section>
  `;
});
