import type TypeScript from 'typescript';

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
  | 'wrong-type'
  // These have the codes of the development build's warnings.
  | 'native-name'
  | 'foreign-signal'
  | 'misplaced-value';

/** Only an error fails the command. A new report on code that an earlier release passed is a warning. */
export type Severity = 'error' | 'warning';

/** Offsets in a source file. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export const spanOf = (node: TypeScript.Node): Span => ({ start: node.getStart(), end: node.end });

export type Problem = [Rule, message: string];

export interface Report extends Span {
  readonly rule: Rule;
  readonly message: string;
  readonly severity: Severity;
}

/** A report is an error, unless `severity` says otherwise. */
export type Reporter = (span: Span, rule: Rule, message: string, severity?: Severity) => void;
