// Development only: warns of what a template says, and a browser will not do.

import type { RenderOptions } from 'lit-html';
import { tagOf } from '../reactive/naming.js';
import { warn } from '../reactive/report.js';
import { elementsIn } from './elements-in.js';
import type { ContentHole, Holes } from './holes/content-hole.js';
import { CHILD, PROPERTY } from './lit/part-types.js';
import { callNative } from './native-calls.js';
import type { Plan } from './plan.js';
import { ROOT, type Root } from './root.js';

/** The templates that have had their warning. */
const warnedOf = /* @__PURE__ */ new WeakSet<object>();
const hostsWithSlot = /* @__PURE__ */ new WeakSet<object>();

/** Call it with each template that is rendered under `options`. */
export function checkSlots(content: DocumentFragment, options: RenderOptions | undefined): void {
  const host = options?.host as Element | undefined;
  const isLight = host && (host as { [ROOT]?: Root })[ROOT]?.hole?.start.parentNode === host;
  if (isLight && !hostsWithSlot.has(host!.constructor) && content.querySelector('slot')) {
    hostsWithSlot.add(host!.constructor);
    warn(
      'light-slot',
      'A <slot> takes no children in a component that has shadow: false. Give the component a shadow root.',
    );
  }
}

/** Call it when the holes of a new instance of `plan` have their values. */
export function checkInstance(
  plan: Plan,
  strings: object,
  holes: Holes,
  options: RenderOptions | undefined,
): void {
  checkSlots(plan.content, options);
  if (!warnedOf.has(plan) && holes.some(missedItsOption)) {
    warnedOf.add(plan);
    warn(
      'misplaced-value',
      'The .value of a <select> was set before a binding had rendered its option, so another option is ' +
        'selected. Use bind(), or bind .selected on each option.',
    );
  }
  if (!warnedOf.has(plan) && holes.some((hole) => isEditable(hole, holes, 'layout' in strings))) {
    warnedOf.add(plan);
    warn(
      'editable-binding',
      'A binding stands inside a contenteditable element, whose children the browser rewrites as the user types. ' +
        "Bind .textContent with lit-html's live() instead.",
    );
  }
}

/** Elements of SVG and MathML whose children are HTML. */
const HOLDS_HTML = /^(foreignObject|desc|title|m[ions]|mtext|annotation-xml)$/;

/** Call it with a hole that shows `plan`. A template's own tag, not its place, decides what its elements are. */
export function checkNamespace(plan: Plan, { start }: ContentHole): void {
  const parent = start?.parentElement;
  const first = plan.content.firstElementChild;
  if (
    !parent ||
    !first ||
    warnedOf.has(plan) ||
    /^(svg|math|style|script|slot)$/.test(first.localName)
  ) {
    return;
  }
  const tagFor = ({ namespaceURI }: Element): string =>
    namespaceURI?.endsWith('svg') ? 'svg' : namespaceURI?.endsWith('MathML') ? 'mathml' : 'html';
  const wanted = tagFor(parent);
  if (tagFor(first) !== wanted && !(wanted !== 'html' && HOLDS_HTML.test(parent.localName))) {
    warnedOf.add(plan);
    warn(
      'misplaced-value',
      `The <${first.localName}> inside <${parent.localName}> was written with ${tagFor(first)}\`…\`, so the ` +
        `browser does not know it there. Write it with ${wanted}\`…\`.`,
    );
  }
}

/** Call it with a copy of a template that was made for a scoped registry. */
export function checkScopedTags(copy: Node): void {
  const missing = elementsIn(copy.nodeType === 1 ? [copy] : copy.childNodes).find(
    (element) => !callNative(element, 'matches', ':defined') && customElements.get(tagOf(element)),
  );
  if (missing !== undefined) {
    warn(
      'unscoped-tag',
      `The tag ${tagOf(missing)} is defined globally, but not in the scoped registry of this shadow root. Define it there too.`,
    );
  }
}

function missedItsOption(hole: Holes[number]): boolean {
  if (hole?.type !== PROPERTY || hole.kind.name !== 'value' || tagOf(hole.element) !== 'select') {
    return false;
  }
  const select = hole.element as HTMLSelectElement;
  const wanted = String(hole.value);
  return select.value !== wanted && [...select.options].some(({ value }) => value === wanted);
}

function isEditable(hole: Holes[number], all: Holes, isFromTags: boolean): boolean {
  // A tag function has a hole for each child, even for fixed text.
  if (hole?.type !== CHILD || (isFromTags && !hole.binding)) {
    return false;
  }
  for (
    let element = hole.start.parentElement;
    element instanceof Element;
    element = element.parentElement
  ) {
    const mode = callNative(element, 'getAttribute', 'contenteditable');
    // One that is off now may be turned on.
    const isBound = all.some(
      (other) =>
        other &&
        other.type !== CHILD &&
        other.element === element &&
        other.binding &&
        /^contenteditable$/i.test(other.kind.name ?? ''),
    );
    if (isBound || mode !== null) {
      return isBound || mode!.toLowerCase() !== 'false';
    }
  }
  return false;
}

/** Call it with the nodes that the walk has reached in a copy of `plan`, whose elements have been upgraded. */
export function checkWalk(plan: Plan, nodes: Node[]): void {
  const nameOf = (node: Node | null): unknown =>
    node && Reflect.get(Node.prototype, 'nodeName', node);
  const lost = plan.holes.find(
    (hole) => hole && nameOf(nodes[hole.position]) !== nameOf(hole.node),
  );
  if (lost !== undefined && !warnedOf.has(plan)) {
    warnedOf.add(plan);
    warn(
      'shifted-bindings',
      `A <${lost.node.parentElement?.localName}> changed its children as it was created, so the bindings ` +
        'among them are in the wrong places. It must wait for connectedCallback.',
    );
  }
}
