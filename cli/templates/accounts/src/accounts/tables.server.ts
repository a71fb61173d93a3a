// Better Auth's tables, as models: Sconce creates the tables, and live queries track their changes.
// They have no `access`, so no browser can read or write them.
import { column, model } from 'sconce/data';

/** The names in the database. If another app has a table of one of these names, change the name here. */
export const TABLES = {
  users: 'users',
  sessions: 'sessions',
  accounts: 'accounts',
  verifications: 'verifications',
} as const;

const times = () => ({
  createdAt: column.timestamp({ default: 'now' }),
  updatedAt: column.timestamp({ default: 'now' }),
});

export const Person = model(
  TABLES.users,
  {
    name: column.text(),
    /** Better Auth stores it in lower case. */
    email: column.text({ unique: true }),
    emailVerified: column.boolean({ default: false }),
    image: column.text({ optional: true }),
    ...times(),
  },
  { id: 'text' },
);

export const Session = model(
  TABLES.sessions,
  {
    userId: column.reference(() => Person, { onDelete: 'cascade' }),
    token: column.text({ unique: true }),
    expiresAt: column.timestamp({ index: true }),
    ipAddress: column.text({ optional: true }),
    userAgent: column.text({ optional: true }),
    ...times(),
  },
  { id: 'text' },
);

/** One way for a user to sign in: a password, or an OAuth provider. */
export const Account = model(
  TABLES.accounts,
  {
    userId: column.reference(() => Person, { onDelete: 'cascade' }),
    providerId: column.text(),
    accountId: column.text(),
    /** The hash of the password. */
    password: column.text({ optional: true }),
    accessToken: column.text({ optional: true }),
    accessTokenExpiresAt: column.timestamp({ optional: true }),
    refreshToken: column.text({ optional: true }),
    refreshTokenExpiresAt: column.timestamp({ optional: true }),
    idToken: column.text({ optional: true }),
    scope: column.text({ optional: true }),
    ...times(),
  },
  { id: 'text', unique: [['providerId', 'accountId']] },
);

/** Short-lived values, such as the state of a sign-in with OAuth. */
export const Verification = model(
  TABLES.verifications,
  {
    identifier: column.text({ index: true }),
    value: column.text(),
    expiresAt: column.timestamp(),
    ...times(),
  },
  { id: 'text' },
);
