/** The errors that have been logged, by their stack. A timer throws the same one again and again. */
const logged = new Set<string | undefined>();

function writesToClosedStream(error: unknown): boolean {
  const { code, message } = Object(error) as NodeJS.ErrnoException;
  return code === 'ERR_INVALID_STATE' && message.includes('Controller is already closed');
}

/** Keeps a visitor who leaves from ending the server, through a timer that still writes to their stream. */
export function outliveClosedStreams(): void {
  process.on('uncaughtException', (error) => {
    if (!writesToClosedStream(error)) {
      // Unless the app has a listener of its own, do as Node would.
      if (process.listenerCount('uncaughtException') === 1) {
        console.error(error);
        process.exit(1);
      }
    } else if (!logged.has(error.stack)) {
      logged.add(error.stack);
      console.error(
        "A stream was written to after it had ended, as when its visitor has left. Stop its timer or its listener in the stream's cancel().",
        error,
      );
    }
  });
}
