import { CallError, type User } from 'sconce/data';

type Thing = 'article' | 'comment' | 'profile';

export const isSignedIn = ({ user }: { user: User | undefined }): boolean => user !== undefined;

// A page shows the message, and the API sends the fields.

export function notFound(thing: Thing): never {
  throw CallError('not-found', `There is no such ${thing}.`, { fields: { [thing]: 'not found' } });
}

export function notYours(thing: Thing): never {
  throw CallError('forbidden', `Only its author may change this ${thing}.`, {
    fields: { [thing]: 'forbidden' },
  });
}
