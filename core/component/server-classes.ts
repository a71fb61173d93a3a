// Another framework's development server runs an edited module again, but keeps Sconce and its
// registry. A class that has left the registry still counts, until its tag is defined again.
import { serverRegistry } from './define.js';
import { lazyTags } from './lazy-define.js';

const replaceable = /* @__PURE__ */ new Map<string, CustomElementConstructor>();

export function serverClassOf(tag: string): CustomElementConstructor | undefined {
  return serverRegistry.get(tag) ?? replaceable.get(tag);
}

export function serverClasses(): CustomElementConstructor[] {
  return [...new Map([...replaceable, ...serverRegistry]).values()];
}

/** Lets the next `define` of each tag replace its class. */
export function allowRedefinition(): void {
  for (const [tag, type] of serverRegistry) {
    if (!lazyTags.has(tag)) {
      replaceable.set(tag, type);
      serverRegistry.delete(tag);
    }
  }
}
