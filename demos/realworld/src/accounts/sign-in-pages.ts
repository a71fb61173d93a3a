import { html, view } from 'sconce';
import { submission } from 'sconce/live';
import { currentUrl, href } from 'sconce/router';
import { field, formProblem } from '../ui/field.js';
import { signIn, signUp } from './sessions.server.js';

// After a success, the guard of these pages sends the user on, with or without script.

const keepingNext = (path: string) => () => href(path) + currentUrl.get().search;

export const SignInPage = view(() => {
  const form = submission(signIn);
  return html`
    <form class="narrow panel" ${form}>
      <h1>Sign in</h1>
      <p class="muted">New here? <a href=${keepingNext('/register')}>Make an account</a>.</p>
      ${field(form, { name: 'email', label: 'Email', type: 'email', autocomplete: 'username', required: true })}
      ${field(form, { name: 'password', label: 'Password', type: 'password', autocomplete: 'current-password', required: true })}
      ${formProblem(form)}
      <button class="primary" aria-busy=${form.pending}>Sign in</button>
      ${
        import.meta.env.VITE_DEMOS &&
        html`<p class="hint">To look around, use <code>lamplighter@example.com</code> with the password <code>trim-the-wick</code>.</p>`
      }
    </form>
  `;
});

export const SignUpPage = view(() => {
  const form = submission(signUp);
  return html`
    <form class="narrow panel" ${form}>
      <h1>Sign up</h1>
      <p class="muted">Been here before? <a href=${keepingNext('/login')}>Use your account</a>.</p>
      ${field(form, { name: 'username', label: 'Username', autocomplete: 'nickname', required: true })}
      ${field(form, { name: 'email', label: 'Email', type: 'email', autocomplete: 'username', required: true })}
      ${field(form, { name: 'password', label: 'Password', type: 'password', autocomplete: 'new-password', required: true, hint: 'At least 8 characters.' })}
      ${formProblem(form)}
      <button class="primary" aria-busy=${form.pending}>Sign up</button>
    </form>
  `;
});
