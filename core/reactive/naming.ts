// Development only: which element an error or a warning comes from.

import { hooks } from './hooks.js';

/** An owner, as far as it leads to an element. */
export interface Actor {
  readonly parent?: Actor;
  readonly host?: unknown;
  readonly options?: { readonly host?: unknown };
}

/** Whose code is running. Unlike the current owner, it stays set in cleanups and other untracked work. */
let acting: Actor | undefined;
/** The newest element. Nothing tells when the constructor of its subclass has ended. */
let newest: object | undefined;
/** The tags of the owners that have no parent, since a constructor or a listener made them. */
const origins = /* @__PURE__ */ new WeakMap<Actor, string | undefined>();
/** The effects whose async function has not ended. */
const awaiting = /* @__PURE__ */ new Set<WeakRef<Actor>>();
/** The tag of each error that has been passed up from an element. */
const failedIn = /* @__PURE__ */ new WeakMap<object, string>();

/** Sets whose code is running, and returns the one before. */
export function setActing(actor: Actor | undefined): Actor | undefined {
  const outer = acting;
  acting = actor;
  return outer;
}

/** Runs code of `actor`. Its messages, and the stack of what it throws, get the tag. */
export function actingFor<Result>(actor: Actor, work: () => Result): Result {
  const outer = setActing(actor);
  try {
    return work();
  } catch (error) {
    noteFailure(error, actor);
    throw error;
  } finally {
    acting = outer;
  }
}

export function noteConstruction(element: object): void {
  if (newest === undefined) {
    queueMicrotask(() => (newest = undefined));
  }
  newest = element;
}

/** Lets an owner that has no parent name the element whose code made it. */
export function noteOrigin(actor: Actor): void {
  if (actor.parent === undefined) {
    origins.set(actor, runningTag());
  }
}

/** `done` must have no other listener, or V8 does not trace a stack through it. */
export function noteAwaiting(actor: Actor, done: PromiseLike<unknown>): void {
  const reference = new WeakRef(actor);
  const tag = tagOfActor(actor);
  const name = tag ? `setUpOf<${tag}>` : 'setUp';
  awaiting.add(reference);
  // V8 adds the functions that await the running one to a stack, so this name then shows in it.
  const waiters = {
    async [name](): Promise<void> {
      await done;
      awaiting.delete(reference);
    },
  };
  void waiters[name]();
}

/** The tag of the element whose set-up has gone on after an `await`. Only the stack tells. */
export function awaitingTag(): string | undefined {
  const stack = (awaiting.size > 0 && new Error().stack) || '';
  const traced = /at async .*setUpOf<(.+?)>/.exec(stack);
  if (traced) {
    return traced[1];
  }
  // Other engines show only the running function. V8 names its class too.
  const frame = /^\s*at ([\w$]+)\.connected |^connected@/m.exec(stack);
  const hosts = frame ? [...awaiting].map((each) => each.deref()?.parent?.host) : [];
  const host = hosts.find((each) => each?.constructor.name === frame![1]) ?? hosts.find(Boolean);
  return host ? tagOf(host) : undefined;
}

/** The tag of `element`, even if its class has a member named `localName`. */
export function tagOf(element: object): string {
  return globalThis.Element !== undefined && element instanceof Element
    ? Reflect.get(Element.prototype, 'localName', element)
    : (element as Element).localName;
}

function tagOfActor(start: Actor | undefined): string | undefined {
  for (let actor = start; actor !== undefined; actor = actor.parent) {
    const host = actor.host ?? actor.options?.host;
    const tag = host ? tagOf(host) : origins.get(actor);
    if (tag) {
      return tag;
    }
  }
}

function runningTag(): string | undefined {
  const name = newest?.constructor.name;
  // As V8, and as the other engines, show a constructor in a stack.
  const frame = name && new RegExp(`new ${name}\\b|^${name}@`.replaceAll('$', '\\$'), 'm');
  return frame && frame.test(new Error().stack ?? '')
    ? tagOf(newest!)
    : (tagOfActor(acting) ?? hooks.server?.tag() ?? awaitingTag());
}

/** In development, starts `message` with the tag of the element whose code is running. */
export function named(message: string): string {
  if (__DEV__) {
    const tag = runningTag();
    const hasTag = !tag || /^<[a-z][^\s>]*-/.test(message) || message.includes(`<${tag}>`);
    return hasTag ? message : `<${tag}>: ${message}`;
  }
  return message;
}

/** As `named`, for the element of `actor`. */
export function namedFor(actor: Actor, message: string): string {
  return __DEV__ ? actingFor(actor, () => named(message)) : message;
}

/** Adds the tag to the stack of an error from other code. Its message is not ours to change. */
export function noteFailure(error: unknown, actor: Actor): void {
  const tag = tagOfActor(actor);
  if (tag && error instanceof Error && !failedIn.has(error)) {
    failedIn.set(error, tag);
    if (!error.message.includes(`<${tag}>`)) {
      Reflect.set(error, 'stack', `${error.stack?.trimEnd()}\n    in <${tag}>`);
    }
  }
}

/** Says where an error that nobody handles came from. Some consoles do not show a changed stack. */
export function announceFailure(error: unknown, actor: Actor): void {
  const tag = failedIn.get(error as object) ?? tagOfActor(actor);
  if (tag && !(error instanceof Error && error.message.includes(`<${tag}>`))) {
    console.info(`<${tag}>: the next error came from this element.`);
  }
}
