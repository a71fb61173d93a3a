import { serverClassOf } from '../../../core/component/server-classes.js';
import {
  DEFINITION,
  type Definition,
  hasScopedRegistry,
} from '../../../core/component/definition.js';
import { type Host, requireRender } from '../../../core/component/host.js';
import { lazyTags } from '../../../core/component/lazy-define.js';
import { SconceElement } from '../../../core/component/sconce-element.js';
import { CLOSE, CLOSE_LIGHT, DEFER, OPEN_LIGHT } from '../../../core/hydrate/markup.js';
import { untrack } from '../../../core/reactive/graph.js';
import { flat } from '../output/escape.js';
import { Output, type Piece } from '../output/output.js';
import { deeper, type Frame, ownFrame, type Provided } from '../state/frame.js';
import { remember } from '../state/memo.js';
import { construct, type Place } from '../state/server-element.js';
import { ServerSlots } from '../state/server-slots.js';
import { settle } from '../state/settle.js';
import type { SlotSearch } from '../state/slot-search.js';
import { openingOf } from '../tag/component-opening.js';
import type { Tag } from '../tag/tag.js';
import type { ElementStep } from './compile-template.js';
import { writeContent, writeSteps } from './write-content.js';
import { writeSlotted } from './write-slotted.js';
import { awaitedProps, writeBareStartTag, writeStartTag } from './write-start-tag.js';

const SHADOW_END = flat(`${CLOSE}</template>`);

export type ComponentClass = typeof SconceElement;

/** A component's markup, without the children that its parent gives it. */
export interface Rendered {
  readonly beforeChildren: Output;
  readonly afterChildren?: Output;
  /** With what its `host()` provides. */
  readonly provided: Provided | undefined;
  /** Undefined if the element renders nothing. */
  readonly place?: Place;
  /** Set if it stopped after its start tag, for its children to come first. Renders the rest, once. */
  readonly finish?: () => Rendered;
}

/** It may be another library's class, which has no definition. */
export function classOfTag(name: string): ComponentClass | undefined {
  return (serverClassOf(name) ?? globalThis.customElements?.get(name)) as
    ComponentClass | undefined;
}

export function writeCustomElement(
  out: Output,
  frame: Frame,
  tag: Tag,
  step: ElementStep,
  values: unknown[],
): void {
  // Only the browser knows what a tag means under a scoped registry.
  const name = frame.isScoped ? '' : tag.name;
  const type = classOfTag(name);
  const lazy = lazyTags.get(name);
  if (lazy !== undefined && lazy.watch === undefined) {
    frame.render.settings.onLoader?.(lazy.loader);
  }
  if (lazy !== undefined && type === undefined) {
    const write = (): Piece[] => {
      const later = new Output();
      writeCustomElement(later, frame, tag, step, values);
      return later.pieces();
    };
    // The head waits for it, so that it is the same as where the code has been loaded before.
    out.add(frame.render.later(lazy.load(), write, true));
    return;
  }
  if (type?.[DEFINITION] === undefined) {
    // Someone else's element.
    out.text += `${tag.open()}>`;
    writeSteps(out, frame, step.children, values);
  } else {
    const rendered = frame.memo
      ? remember(frame, type, [tag.open(), ...[...(tag.properties ?? [])].flat()], () =>
          renderComponent(frame, tag, type),
        )
      : renderComponent(frame, tag, type);
    const { beforeChildren, afterChildren, provided, place } = rendered;
    if (place?.slots !== undefined) {
      writeSlotted(out, frame, rendered, {
        writeRest: (inner, children) => {
          inner.append(children);
          inner.text += step.endTag;
        },
        renderChildren: (given) => writeChildren(new Output(), frame, given, step, values),
        renderAgain: (search) => renderComponent(frame, tag, type, search),
      });
      return;
    }
    out.append(beforeChildren);
    if (place === undefined || beforeChildren.isText) {
      writeChildren(out, frame, provided, step, values);
    } else {
      out.append((place.children = writeChildren(new Output(), frame, provided, step, values)));
    }
    if (afterChildren !== undefined) {
      out.append(afterChildren);
    }
  }
  out.text += step.endTag;
}

function writeChildren(
  out: Output,
  frame: Frame,
  provided: Provided | undefined,
  step: ElementStep,
  values: unknown[],
): Output {
  writeSteps(
    out,
    provided === frame.provided ? frame : { ...frame, provided },
    step.children,
    values,
  );
  return out;
}

/** With `search`, the element knows from the start what `hasSlot` gives. */
export function renderComponent(
  frame: Frame,
  tag: Tag,
  type: ComponentClass,
  search?: SlotSearch,
): Rendered {
  const definition = type[DEFINITION];
  const depth = deeper(frame, `<${tag.name}>`);
  const out = new Output();
  const place: Place = {
    tag,
    frame,
    stage: 'constructor',
    slots: undefined,
    children: undefined,
    awaited: '',
  };
  if (search !== undefined) {
    (place.slots = new ServerSlots(frame.render, 'render')).answerFrom(search);
  }
  const { value: element, failure } = frame.render.attempt(ownFrame(frame, tag.name), () =>
    untrack(() => create(place, type)),
  );
  const isMissing = (name: string): boolean => element?.$[name].peek() === undefined;
  if (element === undefined || definition.required.some(isMissing)) {
    writeBareStartTag(out, place, definition.required.filter(isMissing));
    if (failure !== undefined) {
      out.fail(failure.error);
    }
    return { beforeChildren: out, provided: frame.provided };
  }
  if (failure !== undefined) {
    out.fail(failure.error);
  }
  if (search === undefined) {
    enter(place, 'host');
  }
  const provided = writeStartTag(out, place, element);
  const { slots } = place;
  if (slots === undefined || search !== undefined) {
    return renderInside(out, place, element, definition, provided, depth);
  }
  enter(place, 'children');
  let finished: Rendered | undefined;
  const finish = (): Rendered => {
    enter(place, 'render');
    if (![...slots.hostGuesses].some((name) => slots.search!.finds(name))) {
      return renderInside(out, place, element, definition, provided, depth);
    }
    const again = new Output();
    if (failure !== undefined) {
      again.fail(failure.error);
    }
    const corrected = writeStartTag(again, place, element);
    return renderInside(again, place, element, definition, corrected, depth);
  };
  return { beforeChildren: out, provided, place, finish: () => (finished ??= finish()) };
}

function enter(place: Place, stage: Place['stage']): void {
  place.stage = stage;
  place.slots?.enter(stage);
}

/** Adds what the element renders to `out`, which holds its start tag. */
function renderInside(
  out: Output,
  place: Place,
  element: Host,
  definition: Definition,
  provided: Provided | undefined,
  depth: number,
): Rendered {
  const { frame } = place;
  place.stage = 'render';
  const opening = openingOf(definition, frame.render.settings);
  const render = (): unknown => {
    requireRender(element);
    return element.render();
  };
  const { shadow = true } = definition;
  const waitsForTemplate = frame.waitsForTemplate || place.tag.attributes.has(DEFER);

  if (shadow === false) {
    const afterChildren = new Output();
    afterChildren.text = OPEN_LIGHT;
    if (opening !== '') {
      afterChildren.add({ kind: 'once', scope: frame.styleScope, markup: opening });
    }
    afterChildren.text += '<!---->';
    settle(
      afterChildren,
      { ...frame, provided, waitsForTemplate, depth, hostTag: place.tag.name },
      render,
      writeContent,
    );
    afterChildren.text += CLOSE_LIGHT;
    return { beforeChildren: out, afterChildren, provided };
  }
  const isInClosedRoot = frame.isInClosedRoot || (shadow as ShadowRootInit).mode === 'closed';
  const isMarked = isInClosedRoot && !frame.isInClosedRoot && frame.render.settings.isStream;
  if (isMarked) {
    out.add({ kind: 'closed-root', isEnd: false });
  }
  out.text += opening;
  // Spelled out, since a spread that changes fields takes several times as long.
  const inside: Frame = {
    render: frame.render,
    provided,
    select: undefined,
    routing: frame.routing,
    waitsForTemplate,
    styleScope: element,
    hostTag: place.tag.name,
    isScoped: hasScopedRegistry(definition),
    isSvg: frame.isSvg,
    isInClosedRoot,
    depth,
    memo: frame.memo,
  };
  settle(out, inside, render, writeContent);
  out.text += SHADOW_END;
  if (isMarked) {
    out.add({ kind: 'closed-root', isEnd: true });
  }
  return { beforeChildren: out, provided, place };
}

/** Makes the element and gives it its attributes and properties, as a browser's template would. */
function create(place: Place, type: ComponentClass): Host {
  const { tag } = place;
  const element = construct(type, place);
  const { props } = type[DEFINITION];
  // In the order of the markup, since one prop's setter may read another prop.
  for (const [name, text] of tag.attributes) {
    if (
      props.some(
        ({ attribute: own, alias }) =>
          own === name || (alias === name && !tag.attributes.has(own!)),
      )
    ) {
      element.attributeChangedCallback(name, null, text);
    }
  }
  if (tag.properties !== undefined) {
    place.awaited = awaitedProps(element, tag.properties);
    tag.properties.forEach((value, name) => Reflect.set(element, name, value));
  }
  // The class's own callback may touch the DOM. This one only settles the props, and reflects them.
  SconceElement.prototype.connectedCallback.call(element);
  for (const { name, attribute: reflected, options, format } of tag.properties ? props : []) {
    // What the prop has made of the value.
    const value = tag.properties!.get(name) === undefined ? null : element.$[name].peek();
    if (options.reflect && reflected !== undefined && value != null) {
      tag.set(reflected, format(value) ?? null);
    }
  }
  return element as unknown as Host;
}
