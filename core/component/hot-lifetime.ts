import { PAUSED } from '../reactive/flags.js';
import { callDom } from '../template/native-calls.js';
import type { Definition } from './definition.js';
import { Lifetime } from './lifetime.js';
import { dropStyles } from './style-sheets.js';

/** Development only: takes back all that `old` did, and returns the lifetime of an edited class. */
export function replaceLifetime(old: Lifetime, definition: Definition): Lifetime {
  const { host } = old;
  if (!(old.flags & PAUSED)) {
    old.stop();
  }
  old.gate?.dispose();
  old.content?.clear();
  old.hostBinding?.clear();
  const next = new Lifetime(host, definition);
  next.hasConnected = old.hasConnected;
  next.internals = old.internals;
  next.container = old.container;
  next.pageStyles = old.pageStyles?.attach(next);
  next.hole = old.hole && Object.assign(old.hole, { holder: next });
  if (old.definition.shadow === false && host.isConnected) {
    dropStyles(callDom(host, 'getRootNode') as Document, old.definition.styles, host.ownerDocument);
  }
  return next;
}
