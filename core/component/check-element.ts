import { isRenderingOnServer } from '../reactive/hooks.js';
import { tagOf } from '../reactive/naming.js';
import { warn } from '../reactive/report.js';
import type { ContentHole } from '../template/holes/content-hole.js';
import { callNative } from '../template/native-calls.js';
import { checkDefinition } from './check-class.js';
import { checkNativeFields } from './check-natives.js';
import { checkSpelling } from './check-spelling.js';
import { checkDocumentRules } from './check-styles.js';
import type { Definition } from './definition.js';
import type { Host } from './host.js';
import { isServed } from './served.js';

const checked = /* @__PURE__ */ new WeakSet<object>();

/** Development only: catches the slips that show when the first element of a class is connected. */
export function checkElement(element: HTMLElement, definition: Definition): void {
  if (isRenderingOnServer()) {
    return;
  }
  const tag = tagOf(element);
  if (!isServed(element)) {
    checkIgnoredAttributes(tag, element, definition);
  }
  checkSpelling(tag, element);
  if (checked.has(element.constructor)) {
    return;
  }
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

/** A framework writes an attribute where it finds no property, as on a tag that is not defined yet. */
function checkIgnoredAttributes(tag: string, element: HTMLElement, { props }: Definition): void {
  for (const { name, attribute, options } of props) {
    if (
      attribute === undefined &&
      !(name in HTMLElement.prototype) &&
      !props.some((other) => other.attribute === name.toLowerCase()) &&
      callNative(element, 'hasAttribute', name) &&
      (element as Host).$[name].peek() === options.default
    ) {
      warn(
        'bad-attribute',
        `<${tag}>: the prop "${name}" has no attribute, so the attribute of that name is ignored. Set the property.`,
      );
    }
  }
}

/** Development only: call it after a light-DOM component's first render. A copy may have lost its comments. */
export function checkForCopy(host: Element, { nodes }: ContentHole): void {
  const markupOf = (list: Node[]): string[] =>
    list.flatMap((node) =>
      node instanceof Element ? node.outerHTML.replace(/<!--.*?-->/g, '') : [],
    );
  const all = [...host.childNodes];
  const before = markupOf(all.slice(0, all.indexOf(nodes[0])));
  const own = before.length > 0 ? markupOf(nodes) : [];
  if (own.length > 0 && before.slice(-own.length).join() === own.join()) {
    warn(
      'lost-markers',
      `<${tagOf(host)}> shows its content twice. It came with a copy of that content, but without the comments around it. Keep the comments when you copy the element, or copy it empty.`,
    );
  }
}
