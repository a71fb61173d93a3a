import { noChange, nothing, type TemplateResult } from 'lit-html';
import { CLOSE, OPEN } from '../../../core/hydrate/markup.js';
import { namedFor } from '../../../core/reactive/naming.js';
import { isPromise } from '../../../core/reactive/outcome.js';
import { isLive, read } from '../../../core/reactive/readonly-signal.js';
import { State } from '../../../core/reactive/signal.js';
import { Binding } from '../../../core/template/binding.js';
import { type Bound, isBound } from '../../../core/template/bound.js';
import { CHILD } from '../../../core/template/lit/part-types.js';
import { escapeHtml, flat } from '../output/escape.js';
import { type Later, Output, type Piece } from '../output/output.js';
import { actorAt, type Frame } from '../state/frame.js';
import { remember } from '../state/memo.js';
import { settle } from '../state/settle.js';
import { compileTemplate, type Step } from './compile-template.js';
import { isForeignBinding, renderDirective } from './resolve-value.js';
import { bindingWriters } from './write-bindings.js';
import { writeElement } from './write-element.js';

/** A list is rendered this many items at a time: in a stream, as the reader gets to them. */
const BATCH = 500;

/** Writes whatever may stand in a hole between tags. */
export function writeContent(out: Output, frame: Frame, value: unknown): void {
  if (typeof value === 'string') {
    out.text += escapeHtml(value);
  } else if (typeof value === 'number') {
    out.text += value;
  } else if (value == null || value === nothing || value === noChange) {
    return;
  } else if (value instanceof State) {
    writeContent(out, frame, value.peek());
  } else if (isLive(value)) {
    writeOnce(out, frame, value, [], (inner) =>
      settle(inner, frame, () => read(value), writeContent),
    );
  } else if (typeof value !== 'object') {
    out.text += escapeHtml(String(value));
  } else if (isBound(value)) {
    writeBound(out, frame, value);
  } else if ('_$litType$' in value) {
    writeTemplate(out, frame, value as TemplateResult);
  } else if ('_$litDirective$' in value) {
    writeDirective(out, frame, value);
  } else if (isPromise(value)) {
    out.add(frame.render.later(value, (result) => piecesOf(frame, result)));
  } else if ('nodeType' in value && 'ownerDocument' in value) {
    out.fail(
      new TypeError(
        namedFor(actorAt(frame), 'A DOM node cannot be rendered on a server. Use a template.'),
      ),
    );
  } else if (Symbol.iterator in value) {
    writeList(out, frame, [...(value as Iterable<unknown>)], writeContent);
  } else {
    out.text += escapeHtml(String(value));
  }
}

export function piecesOf(frame: Frame, value: unknown): Piece[] {
  const out = new Output();
  writeContent(out, frame, value);
  return out.pieces();
}

/** Calls `write`, unless an earlier pass of a function that was waiting has written the same. */
export function writeOnce(
  out: Output,
  frame: Frame,
  key: unknown,
  inputs: unknown[],
  write: (out: Output) => void,
): void {
  if (frame.memo === undefined) {
    write(out);
    return;
  }
  const make = (): Output => {
    const own = new Output();
    write(own);
    return own;
  };
  out.append(remember(frame, key, inputs, make));
}

export function writeList<Item>(
  out: Output,
  frame: Frame,
  items: Item[],
  write: (out: Output, frame: Frame, item: Item, index: number) => void,
): void {
  const writeRange = (inner: Output, start: number, end: number): Output => {
    for (let index = start; index < Math.min(end, items.length); index++) {
      inner.text += OPEN;
      write(inner, frame, items[index], index);
      inner.text += CLOSE;
    }
    return inner;
  };
  writeRange(out, 0, BATCH);
  for (let start = BATCH; start < items.length; start += BATCH) {
    const batch = (): Piece[] => {
      const inner = writeRange(new Output(), start, start + BATCH);
      // So that its thousands of pieces die young.
      flat(inner.text);
      return inner.pieces();
    };
    const later: Later = {
      kind: 'later',
      pieces: frame.render.settings.isStream ? undefined : batch(),
      start: () => (later.pieces ??= frame.render.guarded(batch)),
    };
    out.add(later);
  }
}

export function writeSteps(out: Output, frame: Frame, steps: Step[], values: unknown[]): void {
  for (const step of steps) {
    if (typeof step === 'string') {
      out.text += step;
    } else if ('index' in step) {
      const { isSvg = frame.isSvg } = step;
      writeContent(out, isSvg === frame.isSvg ? frame : { ...frame, isSvg }, values[step.index]);
    } else {
      writeElement(out, frame, step, values);
    }
  }
}

function writeTemplate(out: Output, frame: Frame, result: TemplateResult): void {
  let steps: Step[];
  let values: unknown[];
  try {
    steps = compileTemplate(result.strings, result._$litType$);
    ({ values } = result);
  } catch (error) {
    if (__DEV__) {
      (error as Error).message = namedFor(actorAt(frame), (error as Error).message);
    }
    out.fail(error);
    return;
  }
  writeSteps(out, frame, steps, values);
}

function writeBound(out: Output, frame: Frame, bound: Bound): void {
  const [type, source] = bound.values;
  if (type === Binding) {
    writeContent(out, frame, source);
  } else {
    const write = bindingWriters.get(type)!;
    writeOnce(out, frame, bound, [], (inner) => write(inner, frame, source as never));
  }
}

function writeDirective(out: Output, frame: Frame, result: object): void {
  if (isForeignBinding(result)) {
    out.fail(
      new TypeError(
        namedFor(
          actorAt(frame),
          'The server cannot render a binding that it does not know. ' +
            'Is the template from a second copy of Sconce?',
        ),
      ),
    );
  } else {
    settle(out, frame, () => renderDirective(result, { type: CHILD }), writeContent);
  }
}
