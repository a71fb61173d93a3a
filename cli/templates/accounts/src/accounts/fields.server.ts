// Each check has a message of its own. Valibot's default messages would quote the input, even a password.
import * as v from 'valibot';
import { LONGEST_PASSWORD, SHORTEST_PASSWORD } from './password-length.js';

export const name = v.pipe(
  v.string('Type your name.'),
  v.trim(),
  v.nonEmpty('Type your name.'),
  v.maxLength(60, 'Keep it to 60 characters.'),
  v.regex(/^\P{Cc}*$/u, 'Keep it to one line of text.'),
);

export const email = v.pipe(
  v.string('Type your email address.'),
  v.trim(),
  v.toLowerCase(),
  v.nonEmpty('Type your email address.'),
  v.maxLength(254, 'That is too long for an email address.'),
);

export const password = v.pipe(
  v.string('Type your password.'),
  v.nonEmpty('Type your password.'),
  v.maxLength(LONGEST_PASSWORD, `A password has at most ${LONGEST_PASSWORD} characters.`),
);

export const newPassword = v.pipe(
  v.string('Choose a password.'),
  v.minLength(SHORTEST_PASSWORD, `Use at least ${SHORTEST_PASSWORD} characters.`),
  v.maxLength(LONGEST_PASSWORD, `Use at most ${LONGEST_PASSWORD} characters.`),
);
