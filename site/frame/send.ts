import type { FrameMessage, OutputLine } from '../src/samples/sample.js';

export function send(message: FrameMessage): void {
  parent.postMessage(message, '*');
}

export function print(level: OutputLine['level'], text: string): void {
  send({ type: 'output', level, text });
}
