// Builds the Stencil project whose config file is the argument. It uses the compiler's API, because the
// command may send telemetry, and has a process of its own, because the compiler changes the directory.
import { createCompiler, loadConfig } from '@stencil/core/compiler/stencil.js';
import { createNodeLogger, createNodeSys } from '@stencil/core/sys/node/index.js';

function refuseErrors({ diagnostics }) {
  const errors = diagnostics.filter(({ level }) => level === 'error');
  if (errors.length > 0) throw new Error(errors.map(({ messageText }) => messageText).join('\n'));
}

const sys = createNodeSys({ process });
const loaded = await loadConfig({ sys, logger: createNodeLogger(), configPath: process.argv[2] });
refuseErrors(loaded);
const compiler = await createCompiler(loaded.config);
const built = await compiler.build();
await compiler.destroy();
refuseErrors(built);
