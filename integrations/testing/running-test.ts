// No runner tells a library which test is running, so this file reads what Vitest and Mocha keep on
// the global object. test/integration/browser-runners.test.ts fails if a new version changes that.

type Work = () => unknown;

/** The test, or for a `before` hook the suite, that a fixture belongs to. */
export interface RunningTest {
  /** How long the running function may take, in ms. Zero if there is no limit, or none is known. */
  readonly timeLimit: number;
  atEnd(work: Work): void;
}

interface VitestTask {
  type: string;
  concurrent?: boolean;
  timeout?: number;
  result?: { state: string };
  suite?: VitestTask;
  file: VitestTask;
}

interface MochaSuite {
  afterEach(title: string, work: Work): void;
  afterAll(title: string, work: Work): void;
}

interface RunnerGlobals {
  __vitest_worker__?: { current?: VitestTask; config: { hookTimeout: number } };
  __vitest_index__?: {
    onTestFinished(work: Work): void;
    afterAll(work: Work): void;
    TestRunner?: { getSuiteHooks(suite: VitestTask): { afterAll: Work[] } };
  };
  __WTR_MOCHA_RUNNER__?: {
    currentRunnable?: { type: string; title: string; parent: MochaSuite; timeout(): number };
  };
  mocha?: { suite?: MochaSuite };
  beforeEach?(work: Work): void;
  afterEach?(work: Work): void;
  afterAll?(work: Work): void;
  after?(work: Work): void;
}

const globals = globalThis as RunnerGlobals;
const TITLE = 'remove fixtures';

const untilTestEnds: Work[] = [];
const runAll = (list: Work[]): Promise<unknown> =>
  Promise.all(list.splice(0).map((work) => work()));

function inVitest(): RunningTest | undefined {
  const { __vitest_index__: vitest, __vitest_worker__: worker } = globals;
  const task = worker?.current;
  if (!vitest || !task) {
    return undefined;
  }
  const timeLimit = task.timeout ?? worker.config.hookTimeout;
  // Among concurrent tests, Vitest cannot tell which one is calling.
  if (task.type === 'test' && !task.concurrent) {
    return { timeLimit, atEnd: vitest.onTestFinished };
  }
  if (task.result?.state !== 'run') {
    // The file is still being loaded.
    return { timeLimit: 0, atEnd: vitest.afterAll };
  }
  const suite = task.type === 'test' ? (task.suite ?? task.file) : task;
  const hooks = vitest.TestRunner?.getSuiteHooks(suite);
  if (hooks === undefined) {
    throw new Error(
      'fixture() needs Vitest 4.1 or later in beforeAll() and in concurrent tests, or it could ' +
        'not be removed. Call it in beforeEach(), or in a test that runs by itself.',
    );
  }
  // They run last to first.
  return { timeLimit, atEnd: (work) => void hooks.afterAll.unshift(work) };
}

let hasMochaHook = false;

function inWebTestRunner(): RunningTest | undefined {
  const root = globals.mocha?.suite;
  const running = globals.__WTR_MOCHA_RUNNER__?.currentRunnable;
  if (!root || !running) {
    return undefined;
  }
  const timeLimit = running.timeout();
  if (running.type === 'hook' && /^"(before|after) all"/.test(running.title)) {
    return { timeLimit, atEnd: (work) => running.parent.afterAll(TITLE, work) };
  }
  if (!hasMochaHook) {
    hasMochaHook = true;
    // Only now, so that it comes after the file's own hooks.
    root.afterEach(TITLE, () => runAll(untilTestEnds));
  }
  return { timeLimit, atEnd: (work) => void untilTestEnds.push(work) };
}

/** For Jest, Jasmine and others, whose hooks can be added only while a file is being loaded. */
function throughGlobalHooks(): RunningTest | undefined {
  const { beforeEach, afterEach, afterAll = globals.after } = globals;
  if (afterEach === undefined || globals.__vitest_index__) {
    return undefined;
  }
  const untilFileEnds: Work[] = [];
  let isInTest = false;
  const canTell = beforeEach !== undefined && afterAll !== undefined;
  beforeEach?.(() => void (isInTest = true));
  afterAll?.(() => runAll(untilFileEnds));
  const ownTests: Work[] = [];
  afterEach(() => {
    isInTest = false;
    return runAll(ownTests);
  });
  return {
    timeLimit: 0,
    atEnd: (work) => void (isInTest || !canTell ? ownTests : untilFileEnds).push(work),
  };
}

const anyRunner = throughGlobalHooks();

/** Undefined if no runner is known to be there. */
export function runningTest(): RunningTest | undefined {
  return inVitest() ?? inWebTestRunner() ?? anyRunner;
}
