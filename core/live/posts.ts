// A row's function runs again when its data changes. That makes a new submission, but keeps the
// `<form>` with what the user has typed, so the state of the form's post must pass to the new one.
import type { CallError } from '../async/call-error.js';
import { State } from '../reactive/signal.js';
import { fieldsIn } from './form-fields.js';

/** How a post ended. An error comes with the form that caused it. */
export interface Outcome {
  error?: CallError;
  form?: EventTarget;
}

/** The state of a submission's posts. */
export class Posts {
  /** How many are under way, of all forms. */
  readonly count = new State(0);
  /** Undefined until a post with script has ended. */
  readonly outcome = new State<Outcome | undefined>(undefined);
  /** The forms in which the user has typed since their last post began. */
  readonly edited = new WeakSet<EventTarget>();
  /** The forms whose post is under way. */
  readonly busy = new WeakSet<EventTarget>();
}

const lastPosted = /* @__PURE__ */ new WeakMap<HTMLFormElement, [subject: string, posts: Posts]>();

/** What a form's post is about. One form may also edit one row after another. */
function subjectOf(form: HTMLFormElement, mutation: string): string {
  const fixed = fieldsIn(form).filter((field) => field.matches('[type=hidden],button'));
  // Other fields, such as a version, may change with the row.
  const ids = fixed.filter(({ name }) => name === 'id');
  return JSON.stringify([mutation, (ids.length > 0 ? ids : fixed).map(({ value }) => value)]);
}

export function notePost(form: HTMLFormElement, mutation: string, posts: Posts): void {
  lastPosted.set(form, [subjectOf(form, mutation), posts]);
}

/** The state of the form's last post, if the form is still about the same thing. */
export function earlierPosts(form: HTMLFormElement, mutation: string): Posts | undefined {
  const last = lastPosted.get(form);
  return last && last[0] === subjectOf(form, mutation) ? last[1] : undefined;
}
