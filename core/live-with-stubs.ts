// The browser file of `sconce/live`. The stubs that a server sends find their makers on `watch`.
import { STUB_MAKERS } from './live/protocol.js';
import { stubMakersFor } from './live/stub.js';
import { watch } from './live/watch.js';

export * from './live.js';

Object.defineProperty(watch, Symbol.for(STUB_MAKERS), { value: stubMakersFor });
