import { STATE_IN_TAG } from '../../../core/hydrate/markup.js';
import { attribute } from '../output/escape.js';
import { Output, type Piece } from '../output/output.js';
import { Serializer } from '../output/serializer.js';
import type { Settings } from '../settings.js';
import { type Frame, type Provided, topFrame } from '../state/frame.js';
import { Render } from '../state/render.js';
import type { SlotSearch } from '../state/slot-search.js';
import { Tag } from '../tag/tag.js';
import { type ComponentClass, type Rendered, renderComponent } from '../write/write-component.js';
import { writeSlotted } from '../write/write-slotted.js';

/** A use of a component whose tag and children other code writes. */
export interface ForeignUse {
  readonly name: string;
  readonly type: ComponentClass;
  readonly attributes: ReadonlyMap<string, string>;
  readonly properties?: Map<string, unknown>;
  /** The slots of its children, except those that are among `inner`. */
  readonly slots: Set<string>;
  /** The nearest uses inside it. */
  readonly inner: ForeignUse[];
  /** Whether it stands directly in the nearest use around it. */
  readonly isChild: boolean;
  /** Stands for its document or shadow root. */
  readonly styleScope: object;
}

/** What the other code has to add to its markup. */
export interface Additions {
  /** All that the start tag must have. */
  readonly attributes: Map<string, string>;
  /** The shadow root, which goes before the children. Empty if there is none. */
  readonly before: string;
  /** What a light-DOM component renders, which goes after them. */
  readonly after: string;
  readonly provided: Provided | undefined;
}

/** One element made for a use. A wrong guess of `hasSlot` makes another. */
interface Made {
  attributes: Map<string, string>;
  rendered: Rendered;
}

interface Progress {
  latest: Made;
  before: Piece[];
}

/** Renders components for markup that is not ours. It makes no recursive call for a nested use. */
export class ForeignRender {
  readonly render: Render;
  #serializer: Serializer;
  #progress = new Map<ForeignUse, Progress>();
  #queue: (() => void)[] = [];
  #isWorking = false;

  constructor(settings: Settings) {
    this.render = new Render(settings);
    this.#serializer = new Serializer(this.render);
  }

  /** Starts to render `uses` and all that is in them, so that their data loads side by side. */
  start(uses: ForeignUse[], provided?: Provided): void {
    const frame = { ...topFrame(this.render), provided };
    this.render.run(() => this.#startAll(uses, frame));
  }

  /** Ask in document order, since the uses inside an element are known only when that is done. */
  additionsOf(use: ForeignUse): Additions | Promise<Additions> {
    const progress = this.#progress.get(use)!;
    return andThen(this.#serializer.textOf(progress.before), (before) => {
      const { afterChildren, provided } = progress.latest.rendered;
      return andThen(this.#serializer.textOf(afterChildren?.pieces() ?? []), (after) => ({
        attributes: progress.latest.attributes,
        before,
        after,
        provided,
      }));
    });
  }

  /** Waits for `work`, within the render's time limit. */
  async waitFor(work: Promise<unknown>): Promise<void> {
    await this.#serializer.textOf([this.render.later(work, () => [])]);
  }

  /** Puts the values of keyed resources into the start tag of `carrier`. Call it last. */
  sendValues(carrier: Additions): void {
    const values = this.render.loads.sentValues(this.render.settings.onError);
    if (values.length > 0) {
      carrier.attributes.set(STATE_IN_TAG, values.join('\n'));
    }
  }

  #startAll(uses: ForeignUse[], frame: Frame): void {
    for (const use of uses) {
      const own = { ...frame, styleScope: use.styleScope };
      const progress: Progress = { latest: make(use, own), before: [] };
      this.#progress.set(use, progress);
      this.#queue.push(
        () => this.#progress.get(use) === progress && this.#finish(use, progress, own),
      );
    }
    if (!this.#isWorking) {
      this.#isWorking = true;
      try {
        // The queue grows meanwhile.
        for (const work of this.#queue) {
          work();
        }
      } finally {
        this.#queue = [];
        this.#isWorking = false;
      }
    }
  }

  #finish(use: ForeignUse, progress: Progress, frame: Frame): void {
    const draft = progress.latest.rendered;
    const out = new Output();
    const renderChildren = (provided: Provided | undefined): Output => {
      this.#startAll(use.inner, { ...frame, provided });
      return this.#standIns(use);
    };
    if (draft.place?.slots === undefined) {
      out.append(draft.beforeChildren);
      const children = renderChildren(draft.provided);
      if (draft.place !== undefined) {
        draft.place.children = children;
      }
    } else {
      writeSlotted(out, frame, draft, {
        renderChildren,
        renderAgain: (search) => (progress.latest = make(use, frame, search)).rendered,
        writeRest() {},
      });
    }
    progress.before = out.pieces();
  }

  /** Markup with a child for each slot that has one, which is all that `hasSlot` needs. */
  #standIns({ slots, inner }: ForeignUse): Output {
    // A component's `host()` may choose its slot.
    const chosen = inner
      .filter(({ isChild }) => isChild)
      .map((child) => this.#progress.get(child)!.latest.attributes.get('slot') ?? '');
    const out = new Output();
    new Set([...slots, ...chosen]).forEach(
      (name) => (out.text += `<i${attribute('slot', name)}></i>`),
    );
    return out;
  }
}

function make(use: ForeignUse, frame: Frame, search?: SlotSearch): Made {
  const made = { attributes: new Map(use.attributes) } as Made;
  const tag = new Tag(use.name, use.attributes, frame.provided);
  tag.properties = use.properties;
  tag.onAttributes = (attributes) => (made.attributes = attributes);
  made.rendered = renderComponent(frame, tag, use.type, search);
  return made;
}

/** Like `then`, but at once for a value that is no promise. */
export function andThen<Value, Result>(
  value: Value | Promise<Value>,
  next: (value: Value) => Result | Promise<Result>,
): Result | Promise<Result> {
  return value instanceof Promise ? value.then(next) : next(value);
}
