export { CallError } from './async/call-error.js';
export type { Mutation, Query } from './live/callable.js';
export { optimistic, type OptimisticCache } from './live/optimistic/optimistic.js';
export { reconnect } from './live/reconnect.js';
export { connection } from './live/socket.js';
export { type Submission, submission, type SubmissionOptions } from './live/submission.js';
export { watch } from './live/watch.js';
