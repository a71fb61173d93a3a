export type Rule =
  | 'unknown-element'
  | 'unknown-attribute'
  | 'unknown-property'
  | 'unknown-event'
  | 'void-children'
  | 'unclosed-tag'
  | 'misnested-tag'
  | 'missing-prop'
  | 'bad-value'
  | 'wrong-type';

/** Offsets in a source file. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Report extends Span {
  readonly rule: Rule;
  readonly message: string;
}

export type Reporter = (span: Span, rule: Rule, message: string) => void;
