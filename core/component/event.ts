/** The description of one event, made by `event()`. */
export interface EventDeclaration<Detail> extends EventInit {
  /** Only for inferring types. */
  readonly '~detail'?: (detail: Detail) => Detail;
}

/**
 * Describes an event that a component emits. `bubbles`, `composed` and `cancelable` are all off
 * unless given, as for a native dialog's `close`.
 *
 * @example
 * events: { 'count-change': event<number>(), close: event({ cancelable: true }) }
 */
export function event<Detail = void>(options: EventInit = {}): EventDeclaration<Detail> {
  return options;
}
