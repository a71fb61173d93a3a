import { CallError } from '../../../core/async/call-error.js';
import { toWire } from '../../../core/async/wire.js';
import { check, type Checked } from '../calls/admission.js';
import type { Operation } from '../calls/operation.js';
import type { Service } from '../calls/service.js';
import type { ChangeFeed } from './change-feed.js';
import { Judgement } from './judgement.js';

let lastNumber = 0;

/** The same for equal inputs. One that is not plain data may hide differences, so it equals no other. */
function keyOf(input: unknown): string {
  try {
    return toWire(input);
  } catch {
    return `#${++lastNumber}`;
  }
}

/** What a validator makes of one watch's input. That can change, if it reads the database or fails. */
export class Validation extends Judgement<Checked> {
  #refusals: { last?: Checked };
  #key: { checked: Checked | undefined; text: string } | undefined;

  constructor(
    service: Service,
    feed: ChangeFeed,
    { operation, read }: { operation: Operation; read: () => unknown },
    onChange: () => void,
  ) {
    const refusals: { last?: Checked } = {};
    const judge = async (): Promise<Checked> => {
      const checked = await check(operation, read());
      if ('error' in checked) {
        refusals.last = checked;
        // Thrown, so that a failure which may pass is tried again.
        throw checked.error;
      }
      return checked;
    };
    super(service, feed, judge, onChange);
    this.#refusals = refusals;
  }

  /** Undefined until it is known. */
  get checked(): Checked | undefined {
    const { outcome } = this;
    if (outcome === undefined || 'value' in outcome) {
      return outcome?.value;
    }
    const { last } = this.#refusals;
    // After a timeout, there is nothing that a rule could be asked about.
    return last && 'error' in last && last.error === outcome.error ? last : undefined;
  }

  /** Whether another run would give the same. */
  get isFinal(): boolean {
    const { checked, live } = this;
    const hasAnswer = checked && (!('error' in checked) || checked.error instanceof CallError);
    return Boolean(hasAnswer) && !live.usesDatabase;
  }

  /** Tells apart what the validator has made of one input at different times. */
  get key(): string {
    const { checked } = this;
    if (this.#key === undefined || this.#key.checked !== checked) {
      this.#key = { checked, text: this.live.usesDatabase ? keyOf(checked?.input) : '' };
    }
    return this.#key.text;
  }
}
