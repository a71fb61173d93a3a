import { isRenderingOnServer } from '../reactive/hooks.js';
import { tagOf } from '../reactive/naming.js';
import { callNative } from '../template/native-calls.js';
import { checkDefinition } from './check-class.js';
import { checkNativeFields } from './check-natives.js';
import { checkDocumentRules } from './check-styles.js';
import type { Definition } from './definition.js';

const checked = /* @__PURE__ */ new WeakSet<object>();

/** Development only: catches the slips that show when the first element of a class is connected. */
export function checkElement(element: HTMLElement, definition: Definition): void {
  if (isRenderingOnServer() || checked.has(element.constructor)) {
    return;
  }
  const tag = tagOf(element);
  checked.add(element.constructor);
  // A registry may have been given the class without `define`.
  checkDefinition(tag, element.constructor);
  checkNativeFields(tag, element);
  const page = element.ownerDocument;
  // A simulated DOM may have no fonts.
  if (page?.fonts && (definition.shadow !== false || callNative(element, 'getRootNode') !== page)) {
    checkDocumentRules(tag, definition, page);
  }
}
