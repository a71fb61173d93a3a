import { attributes, html, type TemplateResult } from 'sconce';
import type { Submission } from 'sconce/live';

interface FieldOptions {
  name: string;
  label: string;
  /** What the field holds at first. */
  value?: () => string | null | undefined;
  hint?: string;
  type?: 'email' | 'password' | 'file';
  /** Makes it a text area. */
  rows?: number;
  autocomplete?: string;
  accept?: string;
  required?: boolean;
}

/** A labelled control of `form`, with the server's message if its value was refused. */
export function field(form: Submission, options: FieldOptions): TemplateResult {
  const { name, label, value, hint, type, rows, ...rest } = options;
  const id = `field-${name}`;
  const problem = (): string | undefined => form.fields.get()[name];
  // What is read from `typed` goes back into the page, so a password is never read.
  const shown = (): string | null | undefined =>
    type === 'password' || type === 'file' ? undefined : (form.typed.get()[name] ?? value?.());
  const control = attributes({
    ...rest,
    name,
    'aria-invalid': () => problem() !== undefined,
    'aria-describedby': `${id}-notes`,
  });
  return html`
    <div class="field">
      <label for=${id}>${label}</label>
      ${
        rows
          ? html`<textarea id=${id} rows=${rows} ${control}>${shown}</textarea>`
          : html`<input id=${id} type=${type} value=${shown} ${control} />`
      }
      <div id="${id}-notes">
        <p class="problem" role="alert">${() => problem() && `${label} ${problem()}.`}</p>
        <p class="hint">${hint}</p>
      </div>
    </div>
  `;
}

/** Why `form` was refused, unless one of its fields says so already. */
export function formProblem(form: Submission): TemplateResult {
  const message = (): string | undefined => {
    const error = form.error.get();
    const isAboutFields = error?.code === 'invalid' || error?.code === 'conflict';
    return isAboutFields && Object.keys(form.fields.get()).length > 0 ? undefined : error?.message;
  };
  return html`<p class="problem" role="alert">${message}</p>`;
}
