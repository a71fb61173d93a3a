/** What a stream passes its messages to. An error does not end a stream. */
export interface Observer<Message> {
  next(message: Message): void;
  fail(error: unknown): void;
  end(): void;
  /** A promise while it is behind. A source that can wait, does. */
  busy?(): Promise<unknown> | undefined;
}

/** Starts passing messages to `observer`, and returns the function that stops. */
export type Connect<Message> = (observer: Observer<Message>) => () => void;
