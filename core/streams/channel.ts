import { named } from '../reactive/naming.js';
import { report } from '../reactive/report.js';
import { ambientOwner } from './ambient.js';
import { Broadcast } from './broadcast.js';
import { createSink, type Sink } from './sink.js';
import { events } from './sources.js';
import { Stream } from './stream.js';

/**
 * Both a sink and a stream. The messages that are sent to a channel go to its listeners.
 *
 * @see docs/streams.md#sending-and-listening
 */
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
 * Creates a channel, which you can both send messages to and listen to.
 *
 * A message goes synchronously to the listeners that the channel has at that moment, and is not
 * kept for later listeners. You can also use a channel as an event listener, and its messages are
 * then the events.
 *
 * @returns The channel.
 * @see docs/streams.md#sending-and-listening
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
 * Creates a channel that any script in the page can send to and listen to.
 *
 * Each message is dispatched on `document` as a CustomEvent, with the message as its `detail`. On a
 * server, a topic delivers no messages.
 *
 * @param name - The type of the CustomEvents.
 * @returns The channel.
 * @throws A `TypeError` if `name` is empty or is not a string.
 * @see docs/streams.md#sharing-messages-with-other-scripts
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
