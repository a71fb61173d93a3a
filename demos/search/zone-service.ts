import { increment, signal } from 'sconce';

export const isOffline = signal(false);
export const cancelled = signal(0);

/** Stands in for a slow server. It searches the time zones that the browser knows. */
export function findZones(query: string, abort: AbortSignal): Promise<string[]> {
  return new Promise((resolve, reject) => {
    const answer = (): void => {
      const text = query.trim().toLowerCase().replaceAll(' ', '_');
      const zones = Intl.supportedValuesOf('timeZone').filter((zone) =>
        zone.toLowerCase().includes(text),
      );
      return isOffline.get() ? reject(new Error('The line is cut.')) : resolve(zones.slice(0, 6));
    };
    const timer = setTimeout(answer, 600);
    abort.addEventListener('abort', () => {
      clearTimeout(timer);
      increment(cancelled);
      reject(abort.reason);
    });
  });
}
