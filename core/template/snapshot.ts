/** Copies an iterator, which can be read only once: a binding may have to read it again. */
export function snapshot<Value>(value: Value): Value {
  const iterator = value as Partial<IterableIterator<unknown>> | null | undefined;
  return iterator?.next && iterator[Symbol.iterator]
    ? ([...(value as Iterable<unknown>)] as Value)
    : value;
}
