// vitest's global set-up for this folder: each release is built once, before the files that share it.
import { builtRelease } from './release-folders.mjs';
import { releases } from './releases.mjs';

export function setup() {
  for (const { commit } of releases) builtRelease(commit);
}
