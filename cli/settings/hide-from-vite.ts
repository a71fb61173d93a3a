// Vite ranks the real environment above `.env.local` and `.env.production`, and does not expand it.
// If it took the variables of `.env` for real ones, browsers would get other values. It finds them
// by listing `process.env`, as `loadEnv` in a vite.config does too. So while Vite resolves its
// config, they can be read by name, but are not listed.
import { fromFile } from './env-file.js';

let hidden: { real: NodeJS.ProcessEnv; view: NodeJS.ProcessEnv } | undefined;

export function hideFromVite(): void {
  if (hidden !== undefined || fromFile.size === 0) {
    return;
  }
  const real = process.env;
  const assigned = new Set<string | symbol>();
  const view = new Proxy(real, {
    ownKeys: () => Object.keys(real).filter((name) => !fromFile.has(name) || assigned.has(name)),
    set(_real, name, value) {
      assigned.add(name);
      return Reflect.set(real, name, value);
    },
  });
  hidden = { real, view };
  process.env = view;
}

export function stopHiding(): void {
  if (process.env === hidden?.view) {
    process.env = hidden.real;
  } else if (hidden !== undefined) {
    // A vite.config has put a copy in its place.
    fromFile.forEach((value, name) => (process.env[name] ??= value));
  }
  hidden = undefined;
}

/** For a function of Vite's that resolves a config. Our plugin ends the hiding as soon as it has. */
export function hidingFromVite<Input extends unknown[], Result>(
  start: (...input: Input) => Promise<Result>,
): (...input: Input) => Promise<Result> {
  return (...input) => {
    hideFromVite();
    return start(...input).finally(stopHiding);
  };
}
