import { serverRegistry } from '../../../core/component/define.js';
import { DEFINITION } from '../../../core/component/definition.js';
import { type Host, requireRender } from '../../../core/component/host.js';
import { lazyTags } from '../../../core/component/lazy-define.js';
import { SconceElement } from '../../../core/component/sconce-element.js';
import {
  CLOSE,
  CLOSE_LIGHT,
  HOST_PROVIDES,
  OPEN_LIGHT,
  SERVED,
  WAITS_FOR_CONTEXT,
  WAITS_FOR_TEMPLATE,
  WRITTEN_BY_HOST,
} from '../../../core/hydrate/markup.js';
import { untrack } from '../../../core/reactive/graph.js';
import { attribute, flat } from '../output/escape.js';
import { Output } from '../output/output.js';
import { deeper, type Frame, type Provided } from '../state/frame.js';
import { remember } from '../state/memo.js';
import { construct } from '../state/server-element.js';
import { settle } from '../state/settle.js';
import { applyModifiers } from '../tag/apply-modifiers.js';
import { openingOf } from '../tag/component-opening.js';
import type { Tag } from '../tag/tag.js';
import type { ElementStep } from './compile-template.js';
import { writeContent, writeSteps } from './write-content.js';
import { modifiersIn } from './write-element.js';

const USUAL_TAG_END = flat(` ${SERVED}>`);
const SHADOW_END = flat(`${CLOSE}</template>`);

type ComponentClass = typeof SconceElement;

/** A component's markup, without the children that its parent gives it. */
interface Rendered {
  readonly beforeChildren: Output;
  readonly afterChildren?: Output;
  /** With what its `host()` provides. */
  readonly provided: Provided | undefined;
}

export function writeCustomElement(
  out: Output,
  frame: Frame,
  tag: Tag,
  step: ElementStep,
  values: unknown[],
): void {
  const type = (serverRegistry.get(tag.name) ?? globalThis.customElements?.get(tag.name)) as
    ComponentClass | undefined;
  const lazy = lazyTags.get(tag.name);
  if (lazy !== undefined && lazy.watch === undefined) {
    frame.render.settings.onLoader?.(lazy.loader);
  }
  if (lazy !== undefined && type === undefined) {
    out.add(
      frame.render.later(lazy.load(), () => {
        const later = new Output();
        writeCustomElement(later, frame, tag, step, values);
        return later.pieces();
      }),
    );
    return;
  }
  if (type?.[DEFINITION] === undefined) {
    // Someone else's element.
    out.text += `${tag.open()}>`;
    writeSteps(out, frame, step.children, values);
  } else {
    const { beforeChildren, afterChildren, provided } = frame.memo
      ? remember(frame, type, [tag.open(), ...[...(tag.properties ?? [])].flat()], () =>
          renderComponent(frame, tag, type),
        )
      : renderComponent(frame, tag, type);
    out.append(beforeChildren);
    writeSteps(
      out,
      provided === frame.provided ? frame : { ...frame, provided },
      step.children,
      values,
    );
    if (afterChildren !== undefined) {
      out.append(afterChildren);
    }
  }
  out.text += step.endTag;
}

function renderComponent(frame: Frame, tag: Tag, type: ComponentClass): Rendered {
  const definition = type[DEFINITION];
  const depth = deeper(frame, `<${tag.name}>`);
  const out = new Output();
  const { value: element, failure } = frame.render.attempt(frame, () =>
    untrack(() => create(frame, tag, type)),
  );
  if (
    element === undefined ||
    definition.required.some((name) => element.$[name].peek() === undefined)
  ) {
    out.text = `${tag.open()}>`;
    if (failure !== undefined) {
      out.fail(failure.error);
    }
    return { beforeChildren: out, provided: frame.provided };
  }
  if (failure !== undefined) {
    out.fail(failure.error);
  }
  const provided = writeStartTag(out, frame, tag, element);
  const opening = openingOf(definition, frame.render.settings);
  const render = (): unknown => {
    requireRender(element);
    return element.render();
  };
  const { shadow = true } = definition;

  if (shadow === false) {
    const afterChildren = new Output();
    afterChildren.text = OPEN_LIGHT;
    if (opening !== '') {
      afterChildren.add({ kind: 'once', scope: frame.styleScope, markup: opening });
    }
    afterChildren.text += '<!---->';
    settle(afterChildren, { ...frame, provided, depth, hostTag: tag.name }, render, writeContent);
    afterChildren.text += CLOSE_LIGHT;
    return { beforeChildren: out, afterChildren, provided };
  }
  const isInClosedRoot = frame.isInClosedRoot || (shadow as ShadowRootInit).mode === 'closed';
  out.text += opening;
  // Spelled out, since a spread that changes fields takes several times as long.
  const inside: Frame = {
    render: frame.render,
    provided,
    select: undefined,
    routing: frame.routing,
    isInOpenRoute: frame.isInOpenRoute,
    styleScope: element,
    hostTag: tag.name,
    isSvg: frame.isSvg,
    isInClosedRoot,
    depth,
    memo: frame.memo,
  };
  settle(out, inside, render, writeContent);
  out.text += SHADOW_END;
  return { beforeChildren: out, provided };
}

/** Makes the element and gives it its attributes and properties, as a browser's template would. */
function create(frame: Frame, tag: Tag, type: ComponentClass): Host {
  const element = construct(type, { tag, frame });
  const { props } = type[DEFINITION];
  for (const { attribute: own, alias } of props) {
    const name = own !== undefined && tag.attributes.has(own) ? own : alias;
    const text = name === undefined ? undefined : tag.attributes.get(name);
    if (text !== undefined) {
      element.attributeChangedCallback(name!, null, text);
    }
  }
  tag.properties?.forEach((value, name) => Reflect.set(element, name, value));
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

/** Returns what is provided inside the element. */
function writeStartTag(out: Output, frame: Frame, tag: Tag, element: Host): Provided | undefined {
  let { provided } = frame;
  const write = (inner: Output, _frame: Frame, host: Tag): void => {
    provided = host.provided;
    const words =
      (tag.properties || frame.isInOpenRoute ? `${WAITS_FOR_TEMPLATE} ` : '') +
      (frame.provided ? `${WAITS_FOR_CONTEXT} ` : '') +
      (provided === frame.provided ? '' : HOST_PROVIDES);
    const written = host !== tag && host.written ? JSON.stringify(host.written) : undefined;
    inner.text +=
      host.open() +
      (words === '' && written === undefined
        ? USUAL_TAG_END
        : `${attribute(SERVED, words.trim())}${attribute(WRITTEN_BY_HOST, written)}>`);
  };
  if (element.host === undefined) {
    write(out, frame, tag);
  } else {
    const evaluate = (): Tag => {
      const host = tag.copy();
      applyModifiers(host, modifiersIn(element.host!()), false);
      return host;
    };
    // Whatever fails, the start tag must be written: its end tag will be.
    const orPlain = (): [Tag, unknown[]] => {
      try {
        return [evaluate(), []];
      } catch (error) {
        return [tag, [error]];
      }
    };
    settle(out, frame, orPlain, (inner, place, [host, errors]) => {
      errors.forEach((error) => inner.fail(error));
      write(inner, place, host);
    });
  }
  return provided;
}
