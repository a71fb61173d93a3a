import picocolors from 'picocolors';

const isTerminal = process.stdout.isTTY === true && process.env.TERM !== 'dumb';
export let hasColour = isTerminal && !process.env.NO_COLOR;
export let colours = picocolors.createColors(hasColour);

/** For when `.env` has been read, which may set NO_COLOR. */
export function chooseColours(): void {
  hasColour = isTerminal && !process.env.NO_COLOR;
  colours = picocolors.createColors(hasColour);
}

/** Shows how far a step has got. Piped output gets only the finished step. */
export type Progress = (text: string) => void;

function rewriteLine(text: string): void {
  if (hasColour) {
    process.stdout.write(`\r\x1b[K${text}`);
  }
}

export function tick(text: string, since: number): void {
  const milliseconds = performance.now() - since;
  const time =
    milliseconds < 1000
      ? `${Math.round(milliseconds)} ms`
      : `${(milliseconds / 1000).toFixed(1)} s`;
  console.log(`${colours.green('✓')} ${text} ${colours.dim(`(${time})`)}`);
}

/** Runs one step of a command, and then prints a tick, what `done` says, and the time that it took. */
export async function step<Result>(
  doing: string,
  work: (progress: Progress) => Promise<Result>,
  done: (result: Result) => string,
): Promise<Result> {
  const start = performance.now();
  rewriteLine(`${colours.dim('…')} ${doing}`);
  let result: Result;
  try {
    result = await work((text) => rewriteLine(`${colours.dim('…')} ${doing}: ${text}`));
  } finally {
    rewriteLine('');
  }
  tick(done(result), start);
  return result;
}

export function warn(text: string): void {
  rewriteLine('');
  console.warn(`${colours.yellow('!')} ${text}`);
}

export function showAddress(url: string): void {
  console.log(`\n  ${colours.cyan(url)}\n`);
}
