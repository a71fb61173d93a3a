import { AsyncLocalStorage } from 'node:async_hooks';
import { database, type Row } from 'sconce/data';
import { Session, TABLES } from './tables.server.js';

const DAY = 86_400_000;
/** A session ends when it has not been used for this long. */
const IDLE = 30 * DAY;
/** A session ends after this long in any case. Its cookie lasts this long, so it is never renewed. */
export const LONGEST = 365 * DAY;

const sessions = () => database(Session);

/** `auth` runs in its caller's transaction, which may be read-only. This runs a function outside that transaction. */
const outsideAnyCall = AsyncLocalStorage.snapshot();

/** Extends a session that is in use, at most once a day. The request does not wait for the write. */
export function renew(session: Pick<Row<typeof Session>, 'id' | 'createdAt' | 'expiresAt'>): void {
  const expiresAt = new Date(Math.min(Date.now() + IDLE, session.createdAt.getTime() + LONGEST));
  if (expiresAt.getTime() - session.expiresAt.getTime() > DAY) {
    const update = sessions()
      .updateTable(TABLES.sessions)
      .set({ expiresAt, updatedAt: new Date() })
      .where('id', '=', session.id)
      .where('expiresAt', '=', session.expiresAt);
    outsideAnyCall(() => update.execute()).catch(console.error);
  }
}

/** A Better Auth hook. It also deletes the sessions that have expired. */
export async function beforeNewSession({ expiresAt }: { expiresAt: Date }) {
  await sessions().deleteFrom(TABLES.sessions).where('expiresAt', '<', new Date()).execute();
  return { data: { expiresAt: new Date(Math.min(expiresAt.getTime(), Date.now() + IDLE)) } };
}

export async function endOtherSessions({ id, userId }: { id: string; userId: string }) {
  await sessions()
    .deleteFrom(TABLES.sessions)
    .where('userId', '=', userId)
    .where('id', '!=', id)
    .execute();
}
