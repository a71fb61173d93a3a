import { inspect } from 'node:util';
import { toWire } from '../../../core/async/wire.js';
import { admit, type Checked } from '../calls/admission.js';
import type { Grant, Operation, User } from '../calls/operation.js';
import { type Service, toUser } from '../calls/service.js';
import { whenReady } from '../calls/when-ready.js';
import type { ChangeFeed } from './change-feed.js';
import { Judgement } from './judgement.js';

export interface Verdict {
  readonly user: User | undefined;
  readonly grant: Grant;
}

/** The same for equal users. One that is not plain data may hide differences, so it is kept to its socket. */
export function userKey(user: User | undefined, socket: number): string {
  try {
    return toWire(user);
  } catch {
    return `${socket} ${inspect(user, { depth: 4 })}`;
  }
}

/** Who one subscriber is, and what `access` allows them. */
export class Permit extends Judgement<Verdict> {
  /** The input that it is about, if the rule reads that. */
  readonly checked: Checked | undefined;

  constructor(
    service: Service,
    feed: ChangeFeed,
    { operation, checked, request }: { operation: Operation; checked?: Checked; request: Request },
    onChange: () => void,
  ) {
    const judge = (): Verdict | Promise<Verdict> =>
      whenReady(whenReady(service.auth?.(request), toUser), (user) =>
        whenReady(admit(operation, user, checked), (grant) => ({ user, grant })),
      );
    super(service, feed, judge, onChange);
    this.checked = checked;
  }
}
