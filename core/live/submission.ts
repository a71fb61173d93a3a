import { CHECKBOXES, MODEL_WRITE } from '../async/checkboxes.js';
import { resource } from '../async/resource.js';
import { computed } from '../reactive/computed.js';
import { named } from '../reactive/naming.js';
import type { ReadonlySignal } from '../reactive/readonly-signal.js';
import { decrement, increment } from '../reactive/shortcuts.js';
import { State } from '../reactive/signal.js';
import { attributes } from '../template/modifiers/attributes.js';
import type { Modifier } from '../template/modifiers/modifier.js';
import { on } from '../template/modifiers/on.js';
import { use } from '../template/modifiers/use.js';
import { type CallError, fieldsOf } from '../async/call-error.js';
import { type Mutation, type Target, targets } from './callable.js';
import { sendWrite } from './calls.js';
import { fieldsIn, resetForm } from './form-fields.js';
import { earlierPosts, notePost, type Outcome, Posts } from './posts.js';
import { fromSent, type RefusedForm } from './protocol.js';

/**
 * The result of `submission`. Put it on a `<form>` as a modifier, and read its signals to show the
 * state of the last post.
 *
 * @see docs/form-posts.md#showing-validation-errors
 */
export interface Submission extends ReadonlyArray<Modifier> {
  /** A signal that is `true` while a post of any of its forms is in progress. */
  readonly pending: ReadonlySignal<boolean>;
  /**
   * A signal of the error of the last post that failed, or `undefined`. The error is cleared when
   * its form is reset, or when a post that was submitted after the failure succeeds.
   */
  readonly error: ReadonlySignal<CallError | undefined>;
  /** A signal of the error message for each field that was rejected, by the field's name. */
  readonly fields: ReadonlySignal<Record<string, string | undefined>>;
  /**
   * A signal of the text of each field in a post that was rejected without JavaScript. Bind it to
   * `value` to fill the form in again. It has no files, and no fields with several values. Only the
   * values that the view reads on the server reach the browser.
   */
  readonly typed: ReadonlySignal<Record<string, string | undefined>>;
}

/**
 * The options of `submission`.
 *
 * @see docs/form-posts.md#after-a-successful-post
 */
export interface SubmissionOptions<Output> {
  /**
   * Called in the browser with the mutation's result after a successful post, when the page's
   * watches already show the change.
   */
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
 * Makes a `<form>` post to a mutation, with or without JavaScript (progressive enhancement).
 *
 * It sets the form's `method`, `action` and `enctype`. With JavaScript, the form posts without a
 * page load, and is reset after a success. Without JavaScript, the browser posts the form, and the
 * server renders the page again if there are errors.
 *
 * While a form's post is in progress, a second submit of that form is ignored, unless the mutation
 * is optimistic. Several forms can share one submission. Each form is then posted and reset
 * separately, and `onSuccess` runs for each post, but the forms share the signals.
 *
 * @param mutation - A mutation, or the `create`, `save` or `delete` method of a model. It may be
 *   optimistic.
 * @param options - A callback for a successful post.
 * @returns A modifier for the form, which also has the signals `pending`, `error`, `fields` and
 *   `typed`.
 * @throws A `TypeError` if `mutation` is not a mutation.
 * @see docs/form-posts.md#posting-to-a-mutation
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
  const { name, sendForm } = target as Target & { name: string };
  const posts = new State(new Posts());
  const lastOutcome = (): Outcome | undefined => posts.get().outcome.get();
  const error = computed(() => {
    const served = lastOutcome() ? undefined : refused.get();
    return served ? fromSent(served.error) : lastOutcome()?.error;
  });

  async function submit(event: SubmitEvent): Promise<void> {
    const form = event.currentTarget as HTMLFormElement;
    if (event.defaultPrevented || event.submitter?.matches('[formaction],[formmethod]')) {
      return;
    }
    event.preventDefault();
    const { count, outcome, edited, busy } = posts.get();
    if (busy.has(form) && !sendForm) {
      return;
    }
    notePost(form, name, posts.get());
    increment(count);
    busy.add(form);
    edited.delete(form);
    const data = new FormData(form, event.submitter);
    // Not in a field, which the older server of a rolling deploy would refuse as an unknown column.
    const search = MODEL_WRITE.test(name)
      ? `?${CHECKBOXES}=${encodeURIComponent(checkboxesIn(form).join())}`
      : '';
    if (sendForm) {
      outcome.set({});
    }
    const earlier = outcome.get();
    const sending = sendForm?.(form, data, search) ?? sendWrite(name, data, search);
    const answer = await sending.catch((failure: CallError) => {
      outcome.set({ error: failure, form });
      const isRefused = (field: Element): boolean =>
        Object.hasOwn(fieldsOf(failure), field.getAttribute('name')!);
      fieldsIn(form).find(isRefused)?.focus();
    });
    busy.delete(form);
    decrement(count);
    if (answer) {
      if (!sendForm) {
        // Another form may have failed meanwhile, and the user has yet to read why.
        if (outcome.get() === earlier) {
          outcome.set({});
        }
        if (!edited.has(form)) {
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
      on('input', (event) => posts.get().edited.add(event.currentTarget!)),
      on('reset', ({ currentTarget }) => {
        if ((lastOutcome()?.form ?? currentTarget) === currentTarget) {
          posts.get().outcome.set({});
        }
      }),
      use((form: HTMLFormElement) => posts.set(earlierPosts(form, name) ?? posts.get())),
    ],
    {
      pending: computed(() => posts.get().count.get() > 0),
      error,
      fields: computed(() => fieldsOf(error.get())),
      typed: computed(() => (lastOutcome() && !error.get() ? {} : typedIn(refused.get()))),
    },
  );
}
