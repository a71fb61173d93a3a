import { named } from '../../reactive/naming.js';
import { canInline } from './inlining.js';
import type { TagCall } from './tag-call.js';
import type { TagKind } from './tag-kind.js';

/** The most elements in one template, and the most arguments of one that get a place each. */
const MAX_INLINED = 64;
export const MAX_SLOTS = 32;
const MAX_TEMPLATES = 500;
const MAX_RECENT = 8;

/** Stands for a hole in markup. No checked name holds it. */
const HOLE = '\0';

/**
 * One element of a template. Its holes are one for each of `attributes`, one for its modifiers, and
 * then those of its slots.
 */
export interface Layout {
  readonly kind: TagKind;
  /** The attributes and `@events` of the call that it was made for. */
  readonly names: readonly string[];
  /** Those of them that have a hole. */
  readonly attributes: string[];
  /** By argument: an element in the same template, a hole, or nothing. */
  readonly slots: (Layout | Hole | undefined)[];
}

/** The name of the tag that stood in a hole when the template was made, or `''`. */
type Hole = string;

export interface LayoutStrings extends TemplateStringsArray {
  readonly layout: Layout;
}

/** By shape, oldest first. A hole holds on to its own template, so dropping one costs no DOM. */
const templates = /* @__PURE__ */ new Map<string, LayoutStrings>();
/** Rows come one after another, and comparing is quicker than planning. */
const recent: LayoutStrings[] = [];

/**
 * The template for `call` and as many of the calls in it as can share one, since a template for
 * each element would take several times as long. It depends on names and order alone.
 */
export function templateFor(call: TagCall): LayoutStrings {
  for (const strings of recent) {
    if (wasMadeFor(strings.layout, call)) {
      return strings;
    }
  }
  const planner = new Planner();
  const layout = planner.plan(call);
  const key = `${call.kind.isSvg} ${planner.places}${planner.markup}`;
  const strings =
    templates.get(key) ?? Object.assign(planner.markup.split(HOLE), { raw: [], layout });
  if (templates.set(key, strings).size > MAX_TEMPLATES) {
    templates.delete(templates.keys().next().value!);
  }
  recent.length = Math.min(recent.unshift(strings), MAX_RECENT);
  return strings;
}

function wasMadeFor({ kind, names, slots }: Layout, call: TagCall | undefined): boolean {
  if (call?.kind?.label !== kind.label || call.sorted === undefined) {
    return false;
  }
  const { sorted } = call;
  if (sorted.childCount !== slots.length || sorted.names.length !== names.length) {
    return false;
  }
  for (let index = 0; index < names.length; index++) {
    if (names[index] !== sorted.names[index]) {
      return false;
    }
  }
  for (let index = 0; index < slots.length; index++) {
    const slot = slots[index];
    const child = sorted.children[index] as TagCall | undefined;
    if (typeof slot === 'object' ? !wasMadeFor(slot, child) : slot !== holeFor(child)) {
      return false;
    }
  }
  return true;
}

function holeFor(child: unknown): Hole | undefined {
  return child === undefined ? undefined : ((child as TagCall | null)?.kind?.label ?? '');
}

class Planner {
  markup = '';
  /** Which argument each child was, which the markup does not tell. */
  places = '';
  #open: string[] = [];
  #count = 0;

  plan(call: TagCall): Layout {
    const { kind, sorted } = call;
    const { name } = kind;
    if (/^(html|head|body)$/.test(name)) {
      throw new TypeError(
        named(`<${name}> cannot be rendered: a page has its own. Use enhance('${name}', …).`),
      );
    }
    const layout: Layout = { kind, names: sorted.names, attributes: [], slots: [] };
    this.#count++;
    this.markup += `<${name}`;
    for (const attribute of sorted.names) {
      // A Content-Security-Policy blocks `style`, a hole has no namespace, and a parser drops a name that it has seen.
      const lower = attribute.toLowerCase();
      if (
        !/^(style$|xlink:|xml:)/.test(lower) &&
        !layout.attributes.some((seen) => seen.toLowerCase() === lower)
      ) {
        layout.attributes.push(attribute);
        this.markup += ` ${attribute}=${HOLE}`;
      }
    }
    this.markup += ` ${HOLE}>`;
    this.#open.push(name);
    for (let index = 0; index < sorted.childCount && index <= MAX_SLOTS; index++) {
      // The last slot takes all further children.
      const child = index < MAX_SLOTS ? sorted.children[index] : null;
      if (child !== undefined) {
        this.places += `${index},`;
        layout.slots[index] = this.#fits(call, child) ? this.plan(child) : this.#hole(child);
      }
    }
    this.#open.pop();
    this.markup += kind.isVoid ? '' : `</${name}>`;
    return layout;
  }

  #fits(parent: TagCall, child: unknown): child is TagCall {
    const call = child as TagCall | undefined;
    return (
      call?.constructor === parent.constructor &&
      !(parent.kind.isSvg || call.kind.isSvg) &&
      this.#count < MAX_INLINED &&
      canInline(call.kind.name, this.#open)
    );
  }

  #hole(child: unknown): Hole | undefined {
    this.markup += HOLE;
    return holeFor(child);
  }
}
