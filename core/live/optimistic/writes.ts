// Sends optimistic writes, and finds out which of them the page's results hold. "Optimistic updates"
// in docs/how-it-works.md gives the reasoning.
import type { CallError } from '../../async/call-error.js';
import { refuseWriteInComputed } from '../../reactive/signal.js';
import { inTurn, newCallId } from '../calls.js';
import { catchUp, overlay } from '../feeds.js';
import { post } from '../post.js';
import { type Answer, fromSent, MOST_REPORTED, type WriteName } from '../protocol.js';
import { reconnect } from '../reconnect.js';
import { socket } from '../socket.js';
import { warnOfUnsaved } from './unsaved-warning.js';
import {
  addLayers,
  dropLayers,
  isAnyLive,
  type Layer,
  liftLayers,
  markResults,
  present,
  whenShown,
} from './views.js';

interface Call {
  readonly name: string;
  readonly body: string | FormData;
  readonly search?: string;
  readonly layers: Layer[];
}

interface Write extends Call {
  readonly id: string;
  stage: 'waiting' | 'sent' | 'answered';
  onLifted?(): void;
}

/** With these, an earlier try may have been saved and its answer lost. */
const UNSURE = ['offline', 'internal', 'rate-limited'];

/** Those whose changes have not been lifted, oldest first. */
let pending: Write[] = [];
let sends = 0;
/** The writes that the server reports on, on this socket. */
let named: Write[] = [];
/** The ids of the requests under which a report may still come. */
let requests: number[] = [];
/** Whether this socket's server is too old to report. */
let isOld = false;
/** Whether the watches have caught up with a write, and no report has said so. */
let isStuck = false;

const sentWrites = (): Write[] => pending.filter(({ stage }) => stage !== 'waiting');

function lift(lifted: Write[]): void {
  pending = pending.filter((write) => !lifted.includes(write));
  isStuck &&= lifted.length === 0;
  lifted.forEach((write) => write.onLifted?.());
  liftLayers(lifted.flatMap(({ layers }) => layers));
}

function forgetRequestsBefore(id: number): void {
  requests.forEach((old) => old < id && socket!.listeners.delete(old));
  requests = requests.filter((old) => old >= id);
}

function askForReports(): void {
  if (isOld || socket?.status.peek() !== 'open') {
    return;
  }
  const writes = (named = pending.slice(0, MOST_REPORTED));
  const id = ++socket.lastId;
  requests.push(id);
  socket.listeners.set(id, ({ mark, saved }) => {
    forgetRequestsBefore(id);
    if (mark) {
      markResults();
    } else if (saved === undefined) {
      isOld = true;
    } else if (sentWrites().every((write) => writes.includes(write))) {
      lift(writes.filter((write, at) => saved[at] && pending.includes(write)));
    }
  });
  socket.send(
    'sync',
    id,
    writes.map((write): WriteName => [write.name, write.id]),
  );
}

function askIfNeeded(): void {
  const isUnnamed = (write: Write, at: number): boolean =>
    at < MOST_REPORTED && !named.includes(write);
  if (sentWrites().some(isUnnamed) && isAnyLive()) {
    askForReports();
  }
}

/** The server would go on looking for a write that has ended without a report. */
function takeBack(ended: Write[]): void {
  if (ended.some((write) => named.includes(write))) {
    askForReports();
  }
}

/** Needs no report: if no write is under way meanwhile, the results hold just those that were answered. */
async function catchUpWithAnswered(makeCurrent = catchUp): Promise<void> {
  const [writes, sendsBefore] = [sentWrites(), sends];
  const isQuiet = writes.every(({ stage }) => stage === 'answered');
  await makeCurrent();
  const left = writes.filter((write) => pending.includes(write) && write.stage === 'answered');
  if ((isQuiet && sends === sendsBefore) || !isAnyLive()) {
    markResults();
    lift(left);
    takeBack(left);
  } else {
    isStuck ||= left.length > 0;
  }
}

/** Its turn has come. Throws its refusal. */
async function send(write: Write): Promise<Answer> {
  const earlier = sentWrites().length;
  const lacksReports = isOld || isStuck || socket?.status.peek() === 'offline';
  if (earlier >= (lacksReports ? 1 : MOST_REPORTED)) {
    // In a long run of writes, there would never be a quiet moment.
    await catchUpWithAnswered();
  }
  sends++;
  write.stage = 'sent';
  const isEarly = document.readyState === 'loading';
  write.layers.forEach((layer) => Object.assign(layer, { isSent: true, isEarly }));
  askIfNeeded();
  const answer = await post(write.name, write.body, write.id, write.search).catch(
    async (error: CallError) => {
      await (UNSURE.includes(error.code) && catchUp());
      throw error;
    },
  );
  if (answer.error) {
    // It sets a cookie, or `post` would have thrown it.
    await reconnect();
    throw fromSent(answer.error);
  }
  write.stage = 'answered';
  if (answer.setsCookie) {
    await catchUpWithAnswered(reconnect);
  }
  return answer;
}

function install(): void {
  overlay.whenShown = whenShown;
  overlay.present = (feed) => {
    const isCovered = present(feed);
    askIfNeeded();
    return isCovered;
  };
  overlay.onOpen = () => {
    [named, isOld] = [[], false];
    forgetRequestsBefore(Infinity);
    askIfNeeded();
  };
}

/**
 * Shows the call's changes now. The promise settles just before they are lifted, so that what its
 * handlers show is in the same update.
 */
export function sendOptimistic<Result>(
  call: Call,
  resultOf: (answer: Answer) => Result,
): Promise<Result> {
  refuseWriteInComputed();
  install();
  const write: Write = { ...call, id: newCallId(), stage: 'waiting' };
  addLayers(write.layers);
  pending.push(write);
  return new Promise((resolve, reject) => {
    function onAnswer(answer: Answer): void {
      write.onLifted = () => resolve(resultOf(answer));
      if (pending.includes(write)) {
        void catchUpWithAnswered();
      } else {
        write.onLifted();
      }
    }
    function onRefusal(error: unknown): void {
      reject(error);
      pending = pending.filter((other) => other !== write);
      dropLayers(write.layers);
      takeBack([write]);
      if (sentWrites().length > 0) {
        void catchUpWithAnswered();
      }
    }
    const stopWarning = warnOfUnsaved();
    void inTurn(() => send(write).finally(stopWarning).then(onAnswer, onRefusal));
  });
}
