type Keyframes = Keyframe[] | PropertyIndexedKeyframes;

/** What `transition` takes. */
export interface TransitionOptions {
  /** Web Animations keyframes, played when the element is rendered. */
  enter?: Keyframes;
  /** Played before the row or branch is removed. The element must be at the top of that row or branch. */
  exit?: Keyframes;
  /** Whether the element glides to its new place when a list or a branch beside it changes. */
  move?: boolean;
  /** In milliseconds. By default, 200. */
  duration?: number;
  /** A CSS easing function. By default, `ease`. */
  easing?: string;
}

/** The options of each element that has a transition. */
export const settings = /* @__PURE__ */ new WeakMap<Node, TransitionOptions>();

/** False under reduced motion, and in a DOM that has no animations. */
export function mayAnimate(): boolean {
  return 'animate' in Element.prototype && !matchMedia('(prefers-reduced-motion: reduce)').matches;
}

export function animate(
  element: Element,
  keyframes: Keyframes,
  extra?: KeyframeEffectOptions,
): Animation {
  const { duration = 200, easing = 'ease' } = settings.get(element) ?? {};
  return Element.prototype.animate.call(element, keyframes, { duration, easing, ...extra });
}
