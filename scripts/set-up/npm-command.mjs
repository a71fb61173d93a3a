/** The program and arguments that run npm. Under npm that is its own script, which needs no shell. */
export function npmCommand(...args) {
  const script = process.env.npm_execpath;
  return script?.endsWith('npm-cli.js') ? [process.execPath, [script, ...args]] : ['npm', args];
}
