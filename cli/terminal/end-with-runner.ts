import { readFileSync } from 'node:fs';

/** How often to look for the parent, in ms. No event tells a process that it has a new one. */
const INTERVAL = 100;

/** An `&` that is no part of `&&` or of a redirection, or a program that detaches another. */
const IN_BACKGROUND = /(?<![&<>])&(?![&>])|\b(nohup|setsid)\b/;

/** Empty if the process has ended, and on any system but Linux. */
function about(pid: number, file: 'cmdline' | 'status'): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}

function parentOf(pid: number): number {
  return pid === process.pid
    ? process.ppid
    : Number(/^PPid:\s*(\d+)/m.exec(about(pid, 'status'))?.[1]);
}

/** Whether npm has started this process as a shell that waits for a script. */
function isScriptShell(pid: number): boolean {
  const [, flag, script = ''] = about(pid, 'cmdline').split('\0');
  return (
    flag === '-c' && !IN_BACKGROUND.test(script) && /^npm\b/.test(about(parentOf(pid), 'cmdline'))
  );
}

/**
 * `npx` and `npm run` start a command through a shell, and pass SIGTERM on to that shell alone. Some
 * shells, such as Debian's, then end and leave the command running. So their end counts as SIGTERM.
 */
export function endWithRunner(parent: number): void {
  const script = process.env.npm_lifecycle_script ?? '';
  if (!/\bsconce\b/.test(script) || IN_BACKGROUND.test(script)) {
    return;
  }
  const parents = new Map([[process.pid, parent]]);
  // One script may run another, as in "start": "npx sconce start".
  for (let shell = parent; isScriptShell(shell);) {
    const npm = parentOf(shell);
    parents.set(shell, npm);
    shell = parentOf(npm);
    if (isScriptShell(shell)) {
      parents.set(npm, shell);
    }
  }
  const timer = setInterval(() => {
    // A read can fail for lack of file descriptors, which must not stop a busy server.
    if ([...parents].some(([pid, first]) => (parentOf(pid) || first) !== first)) {
      clearInterval(timer);
      process.kill(process.pid, 'SIGTERM');
    }
  }, INTERVAL).unref();
}
