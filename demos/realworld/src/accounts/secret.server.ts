import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';

const FILE = '.sconce/auth-secret';
const SHORTEST = 32;

// Not NODE_ENV, which a host may leave unset. A build has its mode for good.
const isDevelopment = ['development', 'test'].includes(import.meta.env.MODE);

function developmentSecret(): string {
  if (!existsSync(FILE) || readFileSync(FILE, 'utf8').length < SHORTEST) {
    mkdirSync('.sconce', { recursive: true });
    writeFileSync(FILE, randomBytes(32).toString('hex'), { mode: 0o600 });
  }
  return readFileSync(FILE, 'utf8');
}

/** What signs the cookies. A new one signs everyone out. */
export function secret(): string {
  const given = process.env.BETTER_AUTH_SECRET?.trim();
  if (!given && isDevelopment) {
    return developmentSecret();
  }
  if (!given || given.length < SHORTEST) {
    throw new Error(
      `BETTER_AUTH_SECRET ${given ? `has fewer than ${SHORTEST} characters` : 'is not set'}, and sessions need a secret. ` +
        `Make one with \`node -p "crypto.randomBytes(32).toString('hex')"\`, and put it in the environment or in .env.`,
    );
  }
  return given;
}

// Refuse to start, and not just to sign the first visitor in. These two commands serve nobody.
if (!isDevelopment && !['build', 'db'].includes(process.env.SCONCE_COMMAND ?? '')) {
  secret();
}
