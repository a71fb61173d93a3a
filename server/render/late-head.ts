import { warn } from '../../core/reactive/report.js';
import { Inspector } from './output/inspect.js';
import type { Head, Piece } from './output/output.js';

/** Warns if the finished `pieces` of the page at `url` ask for another response than the one that was `sent`. */
export function checkLateHead(pieces: Piece[], sent: Head, url: URL): void {
  const { location, status = 200 } = new Inspector('whole', true).inspect(pieces).head();
  const sentStatus = sent.status ?? 200;
  if (location !== undefined) {
    warn(
      'late-redirect',
      `The redirect from ${url.pathname} to ${location} came too late, after the response had begun with ` +
        `status ${sentStatus}. Only a browser that runs scripts will follow it. ` +
        "Use the route's guard, or show the redirect outside any suspense.",
    );
  } else if (status !== sentStatus) {
    warn(
      'late-status',
      `The status ${status} of ${url.pathname} came too late, after the response had begun with ` +
        `status ${sentStatus}. Read the data that decides it outside any suspense.`,
    );
  }
}
