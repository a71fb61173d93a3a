import { named } from '../reactive/naming.js';
import { report } from '../reactive/report.js';
import { ambientOwner } from './ambient.js';
import { Broadcast } from './broadcast.js';
import { createSink, type Sink } from './sink.js';
import { events } from './sources.js';
import { Stream } from './stream.js';

/** A sink and a stream: what is sent to it, its listeners get. */
export interface Channel<Message> extends Stream<Message>, Sink<Message> {}

/** An error on the sending side goes to the listeners, and with none to where the channel was made. */
function assemble<Message>(
  broadcast: Broadcast<Message>,
  send: (message: Message) => void,
): Channel<Message> {
  const home = ambientOwner();
  const fail = (error: unknown): void =>
    broadcast.isHeard ? broadcast.fail(error) : home ? home.fail(error) : report(error);
  return Object.assign(new Stream(broadcast), createSink(send, fail));
}

/**
 * Makes a channel. A message goes at once to those who listen at that moment, and is not kept.
 *
 * @example
 * const clicks = channel<Event>();
 * html`<button @click=${clicks}>Click</button>`;
 */
export function channel<Message = void>(): Channel<Message> {
  const broadcast = new Broadcast<Message>();
  return assemble(broadcast, (message) => broadcast.next(message));
}

/**
 * A channel carried by CustomEvents of type `name` on the document, with the message as their
 * detail, so that any script can send and hear it. On a server it carries nothing.
 *
 * @example
 * const saved = topic<string>('saved');
 */
export function topic<Message = void>(name: string): Channel<Message> {
  if (typeof name !== 'string' || name === '') {
    throw new TypeError(named("topic() needs the name of an event, such as 'saved'."));
  }
  const page = globalThis.document as Document | undefined;
  const details = page && events<CustomEvent<Message>>(page, name).map((event) => event.detail);
  return assemble(new Broadcast(details?.subscribe), (detail) => {
    page?.dispatchEvent(new CustomEvent(name, { detail }));
  });
}
