import { CHECKBOXES, MODEL_WRITE } from '../async/checkboxes.js';
import { resource } from '../async/resource.js';
import { computed } from '../reactive/computed.js';
import { named } from '../reactive/naming.js';
import type { ReadonlySignal } from '../reactive/readonly-signal.js';
import { State } from '../reactive/signal.js';
import { attributes } from '../template/modifiers/attributes.js';
import type { Modifier } from '../template/modifiers/modifier.js';
import { on } from '../template/modifiers/on.js';
import { type CallError, fieldsOf } from '../async/call-error.js';
import { type Mutation, type Target, targets } from './callable.js';
import { sendWrite } from './calls.js';
import { fieldsIn, resetForm } from './form-fields.js';
import { fromSent, type RefusedForm } from './protocol.js';

/** A modifier for a `<form>`, and how its last post went. */
export interface Submission extends ReadonlyArray<Modifier> {
  readonly pending: ReadonlySignal<boolean>;
  /** Why the last post was refused, or `undefined`. */
  readonly error: ReadonlySignal<CallError | undefined>;
  /** The message for each field that was refused. */
  readonly fields: ReadonlySignal<Record<string, string | undefined>>;
  /** What a refused post without script held, to fill the form in again. Only the values that the server's render read reach the browser. */
  readonly typed: ReadonlySignal<Record<string, string | undefined>>;
}

export interface SubmissionOptions<Output> {
  /** Called in the browser with the mutation's result, when the page's watches show it. */
  onSuccess?: (result: Output) => void;
}

/** As a link would, so that a router takes it if there is one. */
function follow(address: string): void {
  const link = document.body.appendChild(
    Object.assign(document.createElement('a'), { href: address }),
  );
  link.click();
  link.remove();
}

/** On a server, `typed` has all values, and puts those that are read into `values`, which travels. */
function typedIn(form?: RefusedForm & { typed?: RefusedForm['values'] }): RefusedForm['values'] {
  return form?.typed ?? form?.values ?? {};
}

/** Custom elements that are on or off count too. */
function checkboxesIn(form: HTMLFormElement): (string | null)[] {
  return fieldsIn(form)
    .filter((field) => field.matches('[type=checkbox],:not(input)') && 'checked' in field)
    .filter((field) => !field.matches(':disabled'))
    .map((field) => field.getAttribute('name'));
}

/**
 * Makes a form post to a mutation: in place when there is script, and as a page load without.
 *
 * @example
 * const sending = submission(post);
 * html`<form ${sending}><input name="body" /> ${() => sending.fields.get().body}</form>`;
 */
export function submission<Input, Output>(
  mutation: Mutation<Input, Output>,
  options?: SubmissionOptions<Output>,
): Submission {
  const target = targets.get(mutation);
  if (target?.kind !== 'mutation') {
    throw new TypeError(
      named("submission() takes a mutation, or a model's create, save or delete."),
    );
  }
  const refused = resource(() => target.refusedForm?.(), { key: `form ${target.name}` });
  const pending = new State(false);
  /** Undefined until a post with script has ended. */
  const outcome = new State<{ error?: CallError } | undefined>(undefined);
  const error = computed(() => {
    const served = outcome.get() ? undefined : refused.get();
    return served ? fromSent(served.error) : outcome.get()?.error;
  });

  /** Whether the user has typed since the last post began. */
  let isEdited = false;
  /** How many posts are under way. Only an optimistic mutation has more than one. */
  let posts = 0;

  async function submit(event: SubmitEvent): Promise<void> {
    const form = event.currentTarget as HTMLFormElement;
    if (event.defaultPrevented || event.submitter?.matches('[formaction],[formmethod]')) {
      return;
    }
    event.preventDefault();
    const { name, sendForm } = target as Target & { name: string };
    if (posts > 0 && !sendForm) {
      return;
    }
    posts++;
    pending.set(true);
    isEdited = false;
    const data = new FormData(form, event.submitter);
    // Not in a field, which the older server of a rolling deploy would refuse as an unknown column.
    const search = MODEL_WRITE.test(name)
      ? `?${CHECKBOXES}=${encodeURIComponent(checkboxesIn(form).join())}`
      : '';
    if (sendForm) {
      outcome.set({});
    }
    const sending = sendForm?.(form, data, search) ?? sendWrite(name, data, search);
    const answer = await sending.catch((failure: CallError) => {
      outcome.set({ error: failure });
      const isRefused = (field: Element): boolean =>
        Object.hasOwn(fieldsOf(failure), field.getAttribute('name')!);
      fieldsIn(form).find(isRefused)?.focus();
    });
    pending.set(--posts > 0);
    if (answer) {
      if (!sendForm) {
        outcome.set({});
        if (!isEdited) {
          resetForm(form);
        }
      }
      options?.onSuccess?.(answer.value as Output);
      if (answer.location !== undefined) {
        follow(answer.location);
      }
    }
  }

  return Object.assign(
    [
      // Only with this encoding does a browser send a file, and not just its name.
      attributes({ method: 'post', action: () => mutation.url, enctype: 'multipart/form-data' }),
      on('submit', submit),
      on('input', () => (isEdited = true)),
      on('reset', () => outcome.set({})),
    ],
    {
      pending,
      error,
      fields: computed(() => fieldsOf(error.get())),
      typed: computed(() => (outcome.get() && !error.get() ? {} : typedIn(refused.get()))),
    },
  );
}
