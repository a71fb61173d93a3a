import { noChange, nothing } from 'lit-html';
import { getDirectiveClass, isPrimitive, isTemplateResult } from 'lit-html/directive-helpers.js';
import { PROVIDES, WRITTEN } from '../../../core/hydrate/markup.js';
import { named, namedFor } from '../../../core/reactive/naming.js';
import { isLive, read } from '../../../core/reactive/readonly-signal.js';
import { isList } from '../../../core/template/is-list.js';
import {
  ATTRIBUTE,
  BOOLEAN_ATTRIBUTE,
  CHILD,
  ELEMENT,
} from '../../../core/template/lit/part-types.js';
import { isChosen } from '../../../core/template/modifiers/bind-values.js';
import { attribute, escapeHtml, textOf } from '../output/escape.js';
import { Output } from '../output/output.js';
import { actorAt, type Frame } from '../state/frame.js';
import { settle } from '../state/settle.js';
import { Modifiers, setBound, setProperty } from '../tag/apply-modifiers.js';
import { addBuildStamp, addEnctype, namesCheckboxes } from '../tag/call-forms.js';
import { noteEditable } from '../tag/native-properties.js';
import { Tag } from '../tag/tag.js';
import { type ChildStep, type ElementStep, OPAQUE, type TagHole } from './compile-template.js';
import { isPlainBound, resolveValue } from './resolve-value.js';
import { writeCustomElement } from './write-component.js';
import { writeContent, writeSteps } from './write-content.js';

export function writeElement(
  out: Output,
  frame: Frame,
  step: ElementStep,
  values: unknown[],
): void {
  if (isPlain(step, values)) {
    writeTag(out, frame, evaluateTag(frame, step, values), step, values);
  } else {
    settle(
      out,
      frame,
      () => evaluateTag(frame, step, values),
      (inner, place, tag) => writeTag(inner, place, tag, step, values),
    );
  }
}

/** Whether the start tag runs nobody's code, and so can neither wait nor fail. */
function isPlain({ holes, isRawText }: ElementStep, values: unknown[]): boolean {
  for (const { part, index } of holes) {
    if (part.type !== ATTRIBUTE || part.strings !== undefined || !isPrimitive(values[index])) {
      return false;
    }
  }
  return !isRawText;
}

function evaluateTag(frame: Frame, step: ElementStep, values: unknown[]): Tag {
  const tag = new Tag(step.name, step.attributes, frame.provided);
  tag.holes = step.holes;
  let modifiers: Modifiers | undefined;
  /** What each attribute's own binding gave it, before a modifier came. */
  let given: [name: string, text: string | null][] | undefined;
  for (const hole of step.holes) {
    if (hole.part.type !== ELEMENT) {
      setHole(tag, hole, holeValue(step, hole, values));
      continue;
    }
    const value = modifiersIn(values[hole.index]);
    if (value !== nothing) {
      given ??= tag.boundAttributes(hole.index);
      (modifiers ??= new Modifiers(tag, frame.isSvg || /[A-Z]|^svg$/.test(step.name))).apply(value);
    }
  }
  if (modifiers !== undefined) {
    modifiers.finish();
    tag.noteChanges(given!);
  }
  if (tag.content !== undefined || /^(details|dialog)$/.test(step.name)) {
    noteEditable(tag);
  }
  if (step.isRawText) {
    const own = step.children
      .map((child) =>
        typeof child === 'string'
          ? textOf(child)
          : rawText(step, values[(child as ChildStep).index]),
      )
      .join('');
    if (tag.written?.['bind text'] !== undefined) {
      tag.written['bind text'] = own;
    }
    tag.content ??= own;
  }
  return tag;
}

/** One of lit-html's directives on an element, such as `ref`, needs the DOM and is passed over. */
export function modifiersIn(given: unknown): unknown {
  let value = given;
  while (isLive(value) || isPlainBound(value)) {
    value = read(isPlainBound(value) ? value.values[1] : value);
  }
  return value === noChange || getDirectiveClass(value) ? nothing : value;
}

function holeValue(step: ElementStep, { part, index }: TagHole, values: unknown[]): unknown {
  const { strings } = part;
  const resolve = (value: unknown): unknown =>
    isPrimitive(value) ? value : resolveValue(value, part, step.name);
  if (strings === undefined) {
    return resolve(values[index]);
  }
  const pieces = strings.slice(1).map((_, position) => resolve(values[index + position]));
  return pieces.includes(nothing)
    ? nothing
    : pieces.reduce<string>(
        (text, piece, position) =>
          text + (piece === noChange ? '' : (piece ?? '')) + strings[position + 1],
        strings[0],
      );
}

function setHole(tag: Tag, { name, part }: TagHole, value: unknown): void {
  // A whole value starts as `nothing`, so in a browser that too sets nothing at first.
  if (value === noChange || (value === nothing && part.strings === undefined)) {
    return;
  }
  if (part.type === ATTRIBUTE) {
    tag.set(name, value === nothing ? null : String(value ?? ''));
  } else if (part.type === BOOLEAN_ATTRIBUTE) {
    tag.set(name, value && value !== nothing ? '' : null);
  } else {
    setProperty(tag, name, value === nothing ? undefined : value);
  }
}

function rawText(step: ElementStep, given: unknown): string {
  const value = resolveValue(given, { type: CHILD }, step.name);
  if (isTemplateResult(value)) {
    throw new TypeError(
      named(`<${step.name}> holds only text, but was given a template. Pass a string instead.`),
    );
  }
  if (isList(value)) {
    return Array.from(value, (item) => rawText(step, read(item))).join('');
  }
  return value === nothing || value === noChange ? '' : String(value ?? '');
}

function writeTag(out: Output, outer: Frame, tag: Tag, step: ElementStep, values: unknown[]): void {
  const provides = tag.provided !== outer.provided;
  const frame =
    provides || tag.select
      ? { ...outer, provided: tag.provided, select: tag.select ?? outer.select }
      : outer;
  let children: Output | undefined;
  if (tag.name === 'option' && frame.select !== undefined) {
    // Its text may be its value.
    writeSteps((children = new Output()), frame, step.children, values);
    selectOption(tag, frame.select, children);
  }
  if (provides) {
    tag.set(PROVIDES, '');
  }
  if (tag.written !== undefined) {
    tag.set(WRITTEN, JSON.stringify(tag.written));
  }
  if (step.isCustom) {
    writeCustomElement(out, frame, tag, step, values);
    return;
  }
  const isFormStart = namesCheckboxes(tag) && tag.content === undefined;
  if (tag.name === 'form' || tag.name === 'button' || tag.name === 'input') {
    addEnctype(tag);
    addBuildStamp(tag, frame.render.settings.build);
  }
  if (isFormStart) {
    writeSteps((children = new Output()), frame, step.children, values);
    out.add({ kind: 'form-start', tag, content: children.pieces() });
    out.append(children);
    out.text += step.endTag;
    return;
  }
  out.text +=
    tag.open() +
    (tag.name === 'style' ? attribute('nonce', frame.render.settings.nonce) : '') +
    '>';
  if (typeof tag.content === 'string') {
    if (OPAQUE.test(tag.name)) {
      out.fail(
        new TypeError(
          namedFor(
            actorAt(frame),
            `The text of <${tag.name}> cannot be set on a server, because it could run as code or markup. Pass the value in an attribute instead.`,
          ),
        ),
      );
    } else {
      // A parser drops the first line break in these.
      out.text +=
        (/^(textarea|pre)$/.test(tag.name) && tag.content[0] === '\n' ? '\n' : '') +
        escapeHtml(tag.content);
    }
  } else if (tag.content !== undefined) {
    writeContent(out, frame, tag.content);
  } else if (children !== undefined) {
    out.append(children);
  } else {
    writeSteps(out, frame, step.children, values);
  }
  out.text += step.endTag;
}

function selectOption(
  tag: Tag,
  { value, control, isBound }: NonNullable<Frame['select']>,
  children: Output,
): void {
  const text = tag.attributes.get('value') ?? textOf(children.text).trim().replace(/\s+/g, ' ');
  const selected = isChosen(text, value, control) ? '' : null;
  if (isBound) {
    setBound(tag, 'selected', selected);
  } else {
    tag.set('selected', selected);
  }
}
