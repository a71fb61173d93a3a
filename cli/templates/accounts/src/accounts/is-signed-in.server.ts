import { CallError, type User } from 'sconce/data';

/** An access rule. A form may be posted after its user has signed out, so the error says what to do. */
export function isSignedIn({ user }: { user: User | undefined }): true {
  if (user === undefined) {
    throw new CallError('forbidden', 'You are signed out. Sign in, and try again.');
  }
  return true;
}
