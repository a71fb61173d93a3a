import { noChange, nothing, type RenderOptions, type TemplateResult } from 'lit-html';
import { getDirectiveClass, isPrimitive, isTemplateResult } from 'lit-html/directive-helpers.js';
import { DIRTY, PAUSED, PLACED } from '../reactive/flags.js';
import { setTracker, tracker } from '../reactive/graph.js';
import { hooks } from '../reactive/hooks.js';
import { named } from '../reactive/naming.js';
import { isPromise } from '../reactive/outcome.js';
import { Owner, setOwner } from '../reactive/owner.js';
import { isLive, read } from '../reactive/readonly-signal.js';
import { warn } from '../reactive/report.js';
import { afterCommit, endCommit, startCommit } from './after-commit.js';
import { type BindingClass, type Bound, bound, isBound } from './bound.js';
import { checkDirective, checkModifiers } from './check-copies.js';
import { checkPlaces, notePlaces } from './check-moves.js';
import { checkInstance, checkNamespace } from './check-template.js';
import { checkValue } from './check-value.js';
import { followPromise } from './follow-promise.js';
import { addItemHole } from './holes/add-hole.js';
import type { ContentHole, Holes } from './holes/content-hole.js';
import { type Hole, type Holder, LOST_MARKERS } from './holes/hole.js';
import { JoinedHole } from './holes/joined-hole.js';
import type { TagHole } from './holes/tag-hole.js';
import { BridgedHole } from './lit/bridge.js';
import { LitPart } from './lit/lit-part.js';
import { CHILD, ELEMENT, EVENT, PROPERTY } from './lit/part-types.js';
import { reconcileModifiers, SingleModifier } from './modifiers/modifier.js';
import { recallStrays } from './moved-items.js';
import { planOf } from './plan.js';
import { directiveOf, shapeOf } from './shape.js';
import { snapshot } from './snapshot.js';

/** A template that can take the form of the one that a hole shows, so that its DOM is kept. */
export interface Adaptable {
  /** `strings` and `holes` are those of the template that is shown, if one is. */
  adaptTo?(strings: unknown, holes: object | undefined): unknown;
}

/** Keeps one hole up to date, and owns the bindings of whatever it shows there. */
export class Binding<Source = unknown> extends Owner implements Holder {
  declare hole: Hole;
  declare source: Source;
  /** The `shapeOf` what it shows. */
  declare private shape: unknown;
  /** The holes of its template or list, or what it has handed its own hole to. */
  declare private inside: Holes | Binding | LitPart | BridgedHole | undefined;

  constructor() {
    super();
    this.hole = this.source = this.shape = this.inside = undefined as never;
  }

  get options(): RenderOptions | undefined {
    return this.hole.holder.options;
  }

  place(owner: Owner | undefined, hole: Hole): this {
    this.hole = hole;
    this.flags |= PLACED;
    return this.attach(owner);
  }

  /** Takes the hole's value from a render of the template. False if there is nothing to do. */
  receive(source: Source): boolean {
    this.source = source;
    return true;
  }

  /** Runs now, even if it is still paused while its owner resumes. */
  refresh(): void {
    this.flags |= DIRTY;
    if (this.flags & PAUSED) {
      this.resume();
    } else {
      this.run();
    }
  }

  override run(): void {
    startCommit();
    super.run();
    endCommit();
  }

  /** Takes back what it shows, so that the next run builds afresh. An attribute keeps its value. */
  clear(): void {
    const { hole, inside } = this;
    this.shape = this.inside = undefined;
    if (hole.type === ELEMENT) {
      hooks.applyModifiers?.(this, hole, undefined);
    }
    this.disposeChildren(PLACED);
    (inside as Partial<Binding> | undefined)?.clear?.();
    if (hole.type === CHILD) {
      hole.clear();
    }
  }

  rebuild(): void {
    // A template that loses markers while it is being built would lose them again.
    if (this.inside || !this.shape) {
      if (__DEV__) {
        warn(
          'lost-markers',
          `${LOST_MARKERS} The template around them was built again, and has lost its focus and what was typed in it.`,
        );
      }
      afterCommit(this, () => {
        this.clear();
        this.invalidate();
      });
    }
  }

  /** Gives the holes of its template their values. */
  fill(holes: Holes, values: readonly unknown[]): void {
    let next = 0;
    for (let index = 0; index < holes.length; index++) {
      const hole = holes[index];
      if (hole instanceof JoinedHole) {
        hole.isHeld = true;
        for (const piece of hole.pieces) {
          this.fillHole(piece, values[next++]);
        }
        hole.isHeld = false;
        hole.join();
      } else {
        const value = values[next++];
        if (hole !== undefined) {
          this.fillHole(hole, value);
        }
      }
    }
  }

  /** What to show. */
  protected compute(): unknown {
    return read(this.source);
  }

  protected execute(): void {
    const { hole } = this;
    let value = this.compute();
    if (hooks.hydration?.holds(this) || value === noChange) {
      return;
    }
    const { type } = hole;
    let shape: unknown;
    if (!isPrimitive(value)) {
      if (__DEV__ && type !== PROPERTY) {
        checkValue(value);
      }
      if ((type === CHILD || type === ELEMENT) && isPromise(value)) {
        value = followPromise(value);
      }
      value =
        type !== PROPERTY && isLive(value)
          ? bindValue(value)
          : (type === CHILD && (value as Adaptable).adaptTo?.(this.shape, this.inside)) || value;
      shape = shapeOf(value as object, type === CHILD);
    } else if (type === CHILD && this.shape === undefined) {
      // The commonest update by far. It runs nobody's code, so it needs none of the care below.
      hole.write(value);
      return;
    }
    this.show(value, shape);
  }

  private show(given: unknown, shape: unknown): void {
    const { hole } = this;
    const { type } = hole;
    let value = given;
    const isDirective = shape !== undefined && !isBound(value) && shape === directiveOf(value);
    if (type === EVENT && !isDirective) {
      throw new TypeError(
        named(`@${hole.kind.name} takes a listener, not a signal. Read it in a listener.`),
      );
    }
    if (shape === Array) {
      // While reads are still followed, since a generator may make some.
      value = Array.from(value as Iterable<unknown>, bindContent);
    }
    const isNew = shape !== this.shape;
    if (isNew) {
      this.clear();
      this.shape = shape;
    }
    // Directives such as `repeat` call their functions only now, and those are to be followed.
    // Otherwise it is constructors, setters and blur listeners that run, and they are not.
    const isFollowed =
      type === ELEMENT || (isDirective && (type === CHILD || value !== this.source));
    const outerTracker = setTracker(isFollowed ? tracker : undefined);
    const outerOwner = setOwner(isFollowed ? this : undefined);
    try {
      if (isDirective) {
        if (__CHECK_COPIES__ && isNew) {
          checkDirective(shape as object, this.options);
        }
        this.inside ??= hole instanceof BridgedHole ? hole : new LitPart(this, hole);
        (this.inside as LitPart).write(value);
      } else if (isBound(value)) {
        this.inside ??= this.bind(hole, value.values[0], true);
        update(this.inside as Binding, value.values[1]);
      } else if (type === CHILD) {
        this.showContent(hole, value, isNew);
      } else if (type === ELEMENT) {
        if (__CHECK_COPIES__) {
          checkModifiers(value);
        }
        if (__DEV__ && hooks.applyModifiers === undefined && value && value !== nothing) {
          // Throws the error for what is not a modifier.
          reconcileModifiers(this, hole, value);
        }
        hooks.applyModifiers?.(this, hole, value);
      } else {
        hole.write(type === PROPERTY ? value : (value ?? (hole.kind.strings ? '' : nothing)));
      }
    } finally {
      setOwner(outerOwner);
      setTracker(outerTracker);
    }
  }

  private showContent(hole: ContentHole, value: unknown, isNew: boolean): void {
    const { shape } = this;
    if (Array.isArray(shape)) {
      this.showTemplate(hole, value as TemplateResult);
    } else if (shape === Array) {
      this.showList(hole, value as unknown[]);
    } else if (!shape) {
      if (__DEV__ && value instanceof SingleModifier) {
        warn(
          'misplaced-value',
          'A modifier goes inside the start tag of its element, not between tags.',
        );
      }
      hole.write(isPrimitive(value) ? value : String(value));
    } else if (isNew) {
      hooks.noteNodes?.(this, value as Node);
      hole.insert(value as Node);
    }
  }

  private showTemplate(hole: ContentHole, result: TemplateResult): void {
    const { values } = result;
    if (this.inside) {
      this.fill(this.inside as Holes, values);
      return;
    }
    try {
      const plan = planOf(result);
      this.inside =
        hole.served?.template(hole, plan, this, result) ?? hole.build(plan, this, values);
      if (__DEV__) {
        checkInstance(plan, result.strings, this.inside, this.options);
        checkNamespace(plan, hole);
      }
    } catch (error) {
      // The bindings of a template that never reached the page must not run on.
      this.clear();
      throw error;
    }
  }

  private showList(hole: ContentHole, items: unknown[]): void {
    const holes = (this.inside ??= []) as ContentHole[];
    hole.served?.list(hole, this);
    if (__DEV__) {
      checkPlaces(hole);
    }
    for (const spare of holes.splice(items.length)) {
      spare.binding?.dispose();
      spare.remove();
    }
    items.forEach((item, index) => this.fillHole((holes[index] ??= addItemHole(this, hole)), item));
    recallStrays(this, holes);
    if (__DEV__) {
      notePlaces(hole, holes);
    }
  }

  private fillHole(hole: Hole, value: unknown): void {
    if (value === noChange) {
      return;
    }
    let source = value;
    let type: BindingClass | undefined;
    if (!isPrimitive(value)) {
      if (isBound(value)) {
        type = value.values[0];
        source = value.values[1];
      } else if (hole.type === CHILD || getDirectiveClass(value)) {
        type = Binding;
      }
    }
    const before = hole.binding;
    if (before?.constructor !== type) {
      hole.binding = undefined;
      before?.dispose();
      // A function or a signal may give `noChange`, to keep the text that is there.
      (before ?? (type === Binding ? undefined : (hole as Partial<ContentHole>)))?.clear?.();
      hole.binding = type && this.bind(hole, type, this.inside !== undefined);
    }
    if (hole.binding === undefined) {
      hole.write(value);
    } else {
      update(hole.binding, source);
    }
  }

  /** `mayBeLate` is false while a template is being built. */
  private bind(hole: Hole, type: BindingClass, mayBeLate: boolean): Binding {
    const binding = new type().place(this, hole);
    if (mayBeLate && (hole as TagHole).element?.isConnected) {
      // A hole that turns live later must still update before the element that it is on.
      binding.order = this.order + 1;
    }
    return binding;
  }
}

function update(binding: Binding, source: unknown): void {
  if (binding.receive(source)) {
    binding.refresh();
  }
}

/** Asks for a binding that shows `source`, and follows it if it is live. */
export function bindValue(source: unknown): Bound {
  if (__DEV__ && typeof source === 'function') {
    checkValue(source);
  }
  return bound(Binding, source);
}

/**
 * Binds what stands between tags or on an element, unless lit-html could show it too.
 * Its directives are bound as well: lit-html tells nobody inside them when they are replaced.
 */
export function bindContent(value: unknown): unknown {
  return isPrimitive(value) ||
    isBound(value) ||
    (isTemplateResult(value) && !(value as Adaptable).adaptTo)
    ? value
    : bindValue(snapshot(value));
}
