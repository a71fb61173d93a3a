import { column, model } from 'sconce/data';
import { Person } from '../accounts/tables.server.js';

export const Follow = model(
  'follows',
  {
    follower: column.reference(() => Person, { onDelete: 'cascade' }),
    followed: column.reference(() => Person, { onDelete: 'cascade' }),
  },
  { unique: [['follower', 'followed']] },
);

/** Each upload gets a new id, so the bytes at an avatar's URL never change. */
export const Avatar = model(
  'avatars',
  {
    owner: column.reference(() => Person, { onDelete: 'cascade', unique: true }),
    type: column.text(),
    bytes: column.bytes(),
  },
  { id: 'uuid' },
);
