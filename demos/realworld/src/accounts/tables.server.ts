// The tables that Better Auth uses for passwords. As models, they are made for us, and are live.
import { column, model } from 'sconce/data';

const createdAt = column.timestamp({ default: 'now' });
const updatedAt = column.timestamp({ default: 'now' });
const optionalText = column.text({ optional: true });

export const Person = model(
  'users',
  {
    /** The username. */
    name: column.text({ unique: true }),
    email: column.text({ unique: true }),
    emailVerified: column.boolean({ default: false }),
    image: optionalText,
    /** Ours alone. Better Auth leaves the columns that it does not know. */
    bio: optionalText,
    createdAt,
    updatedAt,
  },
  { id: 'text' },
);

const userId = column.reference(() => Person, { onDelete: 'cascade' });

export const Session = model(
  'sessions',
  {
    userId,
    token: column.text({ unique: true }),
    expiresAt: column.timestamp(),
    ipAddress: optionalText,
    userAgent: optionalText,
    createdAt,
    updatedAt,
  },
  { id: 'text' },
);

export const Account = model(
  'accounts',
  {
    userId,
    providerId: column.text(),
    accountId: column.text(),
    password: optionalText,
    createdAt,
    updatedAt,
  },
  { id: 'text' },
);
