// Reporters that write what each test runner found in one form, for `runFiles` to read:
// a list of `{ file, name, state, error }`, where the state is passed, failed or skipped.
import { writeFileSync } from 'node:fs';
import { relative, sep } from 'node:path';

/** The name of a failure that belongs to no test, as when a file cannot be imported. */
const OUTSIDE = '(outside any test)';

const failure = ({ message }) => ({ name: OUTSIDE, state: 'failed', error: message });

function write({ root, titlePattern = '', resultsFile }, files) {
  const wasAskedFor = ({ name, state }) =>
    state !== 'skipped' || new RegExp(titlePattern, 'i').test(name);
  const results = files.flatMap(([path, tests]) =>
    tests
      .filter(wasAskedFor)
      .map((test) => ({ file: relative(root, path).replaceAll(sep, '/'), ...test })),
  );
  writeFileSync(resultsFile, JSON.stringify(results));
}

export function vitestReporter(request) {
  const testsIn = (module) => [
    ...[module, ...module.children.allSuites()].flatMap((suite) => suite.errors()).map(failure),
    ...[...module.children.allTests()].map((test) => {
      const { state, errors } = test.result();
      return { name: test.fullName.replaceAll(' > ', ' '), state, error: errors?.[0]?.message };
    }),
  ];
  return {
    onTestRunEnd: (modules, unhandled) =>
      write(request, [
        ...modules.map((module) => [module.moduleId, testsIn(module)]),
        [request.root, unhandled.map(failure)],
      ]),
  };
}

export function browserReporter(request) {
  const testsIn = ({ name, suites, tests }, above = []) => [
    ...tests.map((test) => ({
      name: [...above, name, test.name].filter(Boolean).join(' '),
      state: test.skipped ? 'skipped' : test.passed ? 'passed' : 'failed',
      error: test.error?.message,
    })),
    ...suites.flatMap((suite) => testsIn(suite, [...above, name])),
  ];
  return {
    stop: ({ sessions }) =>
      write(
        request,
        sessions.map(({ testFile, errors, testResults }) => [
          testFile,
          [...errors.map(failure), ...(testResults ? testsIn(testResults) : [])],
        ]),
      ),
  };
}
