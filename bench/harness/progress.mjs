/** Shows one line that is rewritten on a terminal, and only the finished steps elsewhere. */
export function progress(label, done, total) {
  if (process.stderr.isTTY) {
    process.stderr.write(`\r\x1b[K${done < total ? `${label}: ${done} of ${total}` : ''}`);
  } else if (done === total) {
    process.stderr.write(`${label}: ${total} rounds\n`);
  }
}
