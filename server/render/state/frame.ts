import type { Routing } from '../../../core/router/routing.js';
import type { Memo } from './memo.js';
import type { Render } from './render.js';

export interface Provided {
  readonly context: unknown;
  readonly value: unknown;
  readonly outer: Provided | undefined;
}

/** What surrounds a place in the page. */
export interface Frame {
  readonly render: Render;
  readonly provided: Provided | undefined;
  /** The value of the select that it is in, if that is bound or given one. */
  readonly select: { value: unknown; control: string; isBound: boolean } | undefined;
  readonly routing: Routing | undefined;
  /**
   * Whether a component here must hydrate after the template that holds it: in a route that may hold
   * an outlet, which needs the outlet around it, and inside an element with `defer-hydration`.
   */
  readonly waitsForTemplate: boolean;
  /** Stands for the tree in which a light-DOM component's styles apply. */
  readonly styleScope: object;
  /** The tag of the component whose template it is in. */
  readonly hostTag: string | undefined;
  /** Whether its shadow root has a scoped registry. */
  readonly isScoped: boolean;
  readonly isSvg: boolean;
  readonly isInClosedRoot: boolean;
  /** How many components and views it is in. */
  readonly depth: number;
  readonly memo: Memo | undefined;
}

const MAX_DEPTH = 200;

export function topFrame(render: Render): Frame {
  return {
    render,
    provided: undefined,
    select: undefined,
    routing: undefined,
    waitsForTemplate: false,
    styleScope: {},
    hostTag: undefined,
    isScoped: false,
    isSvg: false,
    isInClosedRoot: false,
    depth: 0,
    memo: undefined,
  };
}

/** The depth inside a component or a view. Past the limit the whole render ends, not just a branch. */
export function deeper(frame: Frame, name: string): number {
  if (frame.depth >= MAX_DEPTH) {
    frame.render.abort(
      new RangeError(
        `${name} is nested over ${MAX_DEPTH} deep. Does it render itself without end?`,
      ),
    );
  }
  frame.render.signal.throwIfAborted();
  return frame.depth + 1;
}

/** What `named` takes, to name the component around `frame` when none of its code is running. */
export function actorAt({ hostTag }: Frame): { host?: object } {
  return { host: hostTag === undefined ? undefined : { localName: hostTag } };
}

/** For the code of an element that runs before its render. Only development's messages need the tag. */
export function ownFrame(frame: Frame, hostTag: string): Frame {
  return __DEV__ ? { ...frame, hostTag } : frame;
}
