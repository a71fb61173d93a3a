export interface ListenFlags {
  port?: unknown;
  host?: unknown;
}

/** The port from its flag or from PORT, and the host from its flag. One that is not given is undefined. */
export function listenOptions(flags: ListenFlags): { port?: number; host?: string } {
  const port = flags.port ?? (process.env.PORT || undefined);
  if (port !== undefined && !(/^\d+$/.test(String(port)) && Number(port) <= 65_535)) {
    throw new Error(
      `${flags.port === undefined ? 'PORT' : '--port'} is a number from 0 to 65535, not "${String(port)}".`,
    );
  }
  return {
    port: port === undefined ? undefined : Number(port),
    host: flags.host === undefined ? undefined : String(flags.host),
  };
}
