export declare const brand: unique symbol;

/** What `when`, `each` and views return: something to put in a hole, or to return from `render`. */
export interface Content {
  readonly [brand]: true;
}
