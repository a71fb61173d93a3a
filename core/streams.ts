export { type Capture, capture } from './streams/capture.js';
export { type Channel, channel, topic } from './streams/channel.js';
export { hold } from './streams/hold.js';
export type { Sink } from './streams/sink.js';
export { changes, events, from, merge, patches } from './streams/sources.js';
export type { Stream } from './streams/stream.js';
export { task } from './streams/task.js';
