/** True in the development build. The build replaces it, so warnings cost production nothing. */
declare const __DEV__: boolean;

/**
 * True in the development build and in the browser files. Those are easily mixed with another copy, and
 * are used without a type checker, so they also check a component's options.
 */
declare const __CHECK_COPIES__: boolean;
