import { html, type TemplateResult } from 'sconce';
import type { Submission } from 'sconce/live';

interface Field {
  name: string;
  label: string;
  type?: 'text' | 'email' | 'password';
  autocomplete: string;
  hint?: string;
}

/** For each submission, the names of the fields that show their own error. */
const shownFields = new WeakMap<Submission, Set<string>>();

/** An input with its label and its error. Without JavaScript, a refused form keeps every value except passwords. */
export function field(
  sending: Submission,
  { name, label, type = 'text', autocomplete, hint }: Field,
): TemplateResult {
  shownFields.set(sending, (shownFields.get(sending) ?? new Set<string>()).add(name));
  const problem = () => sending.fields.get()[name];
  return html`
    <div class="field">
      <label for=${name}>${label}</label>
      <input
        id=${name}
        name=${name}
        type=${type}
        autocomplete=${autocomplete}
        required
        value=${() => (type === 'password' ? undefined : sending.typed.get()[name])}
        aria-invalid=${() => problem() !== undefined}
        aria-describedby="${name}-problem ${name}-hint"
      />
      <p id="${name}-problem" class="problem" role="alert">${problem}</p>
      <p id="${name}-hint" class="hint" ?hidden=${() => !hint || problem() !== undefined}>${hint}</p>
    </div>
  `;
}

/** Every error that no `field` shows: one of the whole form, such as "Too many attempts", or of a field that the form lacks. */
export function refusal(sending: Submission): TemplateResult {
  function message() {
    const problems = Object.entries(sending.fields.get());
    if (problems.length === 0) {
      return sending.error.get()?.message;
    }
    const others = problems.filter(([name]) => !shownFields.get(sending)?.has(name));
    return others.map(([name, problem]) => `${name}: ${problem}`).join(' ') || undefined;
  }
  return html`<p class="problem" role="alert">${message}</p>`;
}

/** The button stays enabled while the form is sent, so that it keeps the focus. A second submit is ignored anyway. */
export function submitButton(sending: Submission, label: string): TemplateResult {
  return html`<button class="primary" aria-disabled=${sending.pending}>${label}</button>`;
}
