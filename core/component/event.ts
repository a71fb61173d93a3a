/**
 * The description of one event in a component's `events` option. `event()` returns this type.
 *
 * @see docs/events.md#declaring-and-emitting-an-event
 */
export interface EventDeclaration<Detail> extends EventInit {
  /** Only for inferring types. */
  readonly '~detail'?: (detail: Detail) => Detail;
}

/**
 * Describes an event that a component emits.
 *
 * The type argument is the type of the event's `detail`, and gives types to `emit` and
 * `addEventListener`. Leave it out for an event that carries no data.
 *
 * @param options - Whether the event `bubbles`, is `composed` and is `cancelable`. All three are
 *   `false` by default.
 * @returns A description to put in the `events` option of `Component()`.
 * @see docs/events.md#declaring-and-emitting-an-event
 *
 * @example
 * events: { 'count-change': event<number>(), close: event({ cancelable: true }) }
 */
export function event<Detail = void>(options: EventInit = {}): EventDeclaration<Detail> {
  return options;
}
