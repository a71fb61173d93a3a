import { targets } from '../../../core/live/callable.js';
import { STUB_MAKERS } from '../../../core/live/protocol.js';
import { tableOf } from '../model/table.js';

const text = JSON.stringify;

/** The call that makes the stub of an export, if it has one. A page's data is sent under the same name. */
function stubOf(value: { list?: object }): string | undefined {
  if (tableOf.has(value)) {
    return `modelStub(${text(targets.get(value.list!)!.name!.replace(/\.list$/, ''))})`;
  }
  const target = targets.get(value);
  return target && `functionStub(${text(target.name)}, ${text(target.kind)})`;
}

/** The script that a page without a bundler imports in place of a server module. */
export function stubModule(exports: object): string {
  const stubs = Object.entries(exports).flatMap(([name, value], at) => {
    const stub = stubOf(value);
    return stub ? `const stub${at} = ${stub};\nexport { stub${at} as ${text(name)} };\n` : [];
  });
  return `import { watch } from 'sconce/live';
const makersFor = watch[Symbol.for(${text(STUB_MAKERS)})];
if (!makersFor) throw new Error(import.meta.url + ' needs an import map in which sconce/live is the file in dist/browser.');
const { functionStub, modelStub } = makersFor(import.meta.url);
${stubs.join('')}`;
}
