/**
 * What is wrong with the `results` of a release's test `files`, as lines to show. Every test must pass,
 * except those in `correctedTests`, which must fail.
 */
export function judgeResults(files, results, correctedTests) {
  const isSame = (one) => (other) => one.file === other.file && one.name === other.name;
  const failed = results.filter(({ state }) => state === 'failed');
  const corrected = correctedTests.filter(({ file }) => files.includes(file));
  return [
    ...failed
      .filter((test) => !corrected.some(isSame(test)))
      .map(({ file, name, error }) => `${file}: "${name}" fails: ${error}`),
    ...corrected
      .filter((test) => !failed.some(isSame(test)))
      .map(
        ({ file, name }) => `${file}: "${name}" is listed as corrected, but no such test fails.`,
      ),
    ...files
      .filter((file) => !results.some((test) => test.file === file && test.state !== 'skipped'))
      .map((file) => `${file}: none of its tests ran.`),
  ];
}
