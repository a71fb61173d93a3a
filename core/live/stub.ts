import { callUrl, MODEL_METHODS, setStubsBase, type Target, targets } from './callable.js';
import { sendRead, sendWrite } from './calls.js';
import { encodeInput } from './encode-input.js';
import { STUBS_PATH } from './protocol.js';

/** What a browser gets in place of a query or a mutation. */
export function functionStub(name: string, kind: Target['kind']): object {
  const send = kind === 'query' ? sendRead : sendWrite;
  const stub = async (input: unknown): Promise<unknown> =>
    (await send(name, encodeInput(name, input))).value;
  targets.set(stub, { kind, name, isStub: true });
  return Object.defineProperty(stub, 'url', { get: () => callUrl(name) });
}

/** What a browser gets in place of a model. */
export function modelStub(name: string): object {
  const methods = Object.entries(MODEL_METHODS).map(([method, kind]) => [
    method,
    functionStub(`${name}.${method}`, kind),
  ]);
  return {
    ...Object.fromEntries(methods),
    select() {
      throw new Error(`${name}.select() works only on the server. Use it inside a query().`);
    },
  };
}

/** For the script of stubs that a server has sent from `url`. Open pages outlive a deploy, so keep this shape. */
export function stubMakersFor(url: string): object {
  const { pathname } = new URL(url);
  setStubsBase(pathname.slice(0, pathname.indexOf(STUBS_PATH)));
  return { functionStub, modelStub };
}
