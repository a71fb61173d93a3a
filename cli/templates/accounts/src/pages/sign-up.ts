import { html, view } from 'sconce';
import { submission } from 'sconce/live';
import { href } from 'sconce/router';
import { withNext } from '../accounts/next-page.js';
import { SHORTEST_PASSWORD } from '../accounts/password-length.js';
import { signUp } from '../auth.server.js';
import { field, refusal, submitButton } from '../form-parts.js';

export const SignUp = view((query: URLSearchParams) => {
  const sending = submission(signUp);
  const next = query.get('next');
  const hint = `At least ${SHORTEST_PASSWORD} characters.`;
  return html`
    <section class="card">
      <h1>Create an account</h1>
      <form ${sending}>
        <input type="hidden" name="next" value=${next ?? ''} />
        ${field(sending, { name: 'name', label: 'Name', autocomplete: 'name' })}
        ${field(sending, { name: 'email', label: 'Email', type: 'email', autocomplete: 'username' })}
        ${field(sending, { name: 'password', label: 'Password', type: 'password', autocomplete: 'new-password', hint })}
        ${refusal(sending)} ${submitButton(sending, 'Sign up')}
      </form>
      <p class="aside">Have an account? <a href=${href(withNext('/sign-in', next))}>Sign in</a></p>
    </section>
  `;
});
