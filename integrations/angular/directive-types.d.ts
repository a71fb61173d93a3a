/** All that Angular asks of an output. */
export interface Output<Value> {
  subscribe(listener: (value: Value) => void): { unsubscribe(): void };
}

/** The event that a listener in a template gets. */
export type EventOf<Element extends { '~events'?: unknown }, Name> = CustomEvent<
  NonNullable<Element['~events']>[Name & keyof NonNullable<Element['~events']>]
> & { currentTarget: Element };

/** The text that an input accepts, by what it stands for, so that a static attribute compiles. */
export interface TextFor<Value, Attribute extends string> {
  string: never;
  number: `${Extract<Value, number>}`;
  boolean: '' | 'true' | 'false' | Attribute;
  json: `[${string}]` | `{${string}}`;
  custom: string;
}
