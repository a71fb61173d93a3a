// npm runs this when it packs Sconce, installs it from git, or links a project to its folder.
import { existsSync, realpathSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = realpathSync(fileURLToPath(new URL('..', import.meta.url)));
const project = process.env.npm_config_local_prefix;
const isLinked =
  process.env.npm_command !== 'pack' && project !== undefined && realpathSync(project) !== root;

// A folder that another project only links to keeps its build. An installed copy could make no other.
if (existsSync(`${root}/core`) && !(isLinked && existsSync(`${root}/dist/types`))) {
  await import('./build.mjs');
}
