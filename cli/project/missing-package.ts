import { dirname, relative, resolve } from 'node:path';
import { installCommand } from '../../server/peers/install-command.js';
import { findPackage } from './packages.js';
import { slashed } from './slashed.js';

export interface MissingPackage {
  readonly name: string;
  readonly importer: string;
}

/** As Vite's module runner and its build say it. */
const UNRESOLVED = [
  /Cannot find module '(.+?)' imported from '(.+)'/,
  /failed to resolve import "(.+?)" from "(.+)"/,
];
const PACKAGE_NAME = /^(?:@[a-z\d][\w.-]*\/)?[a-z\d][\w.-]*(?=\/|$)/;

export function isInstalled({ name, importer }: MissingPackage): boolean {
  return findPackage(dirname(importer), name) !== undefined;
}

/** The package whose absence caused an error of Vite's, if that is what did. */
export function missingPackage(error: unknown): MissingPackage | undefined {
  const [, source = '', importer = ''] =
    UNRESOLVED.map((pattern) => pattern.exec(String(error))).find(Boolean) ?? [];
  const name = PACKAGE_NAME.exec(source)?.[0];
  return name && !isInstalled({ name, importer }) ? { name, importer } : undefined;
}

/** Vite's own text names no remedy, or advises leaving the package out of the build. */
export function explainMissingPackage(root: string, error: unknown): string | undefined {
  const missing = missingPackage(error);
  return (
    missing &&
    `${slashed(relative(root, missing.importer))} imports ${missing.name}, which is not installed. ` +
      `If the name is right, run: ${installCommand(missing.name, undefined, resolve(root))}`
  );
}
