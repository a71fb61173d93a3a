#!/usr/bin/env node
// Read first, since the parent may end while the command's code loads.
const parent = process.ppid;
const { main } = await import('../dist/production/cli.js');

await main(process.argv, parent);
