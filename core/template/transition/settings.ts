type Keyframes = Keyframe[] | PropertyIndexedKeyframes;

/**
 * The options of `transition`.
 *
 * @see docs/transitions.md#duration-and-easing
 */
export interface TransitionOptions {
  /** Web Animations keyframes to play when the element is rendered. */
  enter?: Keyframes;
  /**
   * Web Animations keyframes to play before the element is removed. The element must be a top-level
   * element of a row of `each` or a branch of `when`.
   */
  exit?: Keyframes;
  /**
   * Whether the element glides to its new position when a list or a branch in the same parent
   * changes.
   *
   * @defaultValue `false`
   */
  move?: boolean;
  /**
   * The length of each animation, in milliseconds.
   *
   * @defaultValue `200`
   */
  duration?: number;
  /**
   * The CSS easing function of each animation.
   *
   * @defaultValue `'ease'`
   */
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
