/** True in the development build. The build replaces it, so warnings cost production nothing. */
declare const __DEV__: boolean;

/** True in the development build and in the browser files, which are easily mixed with another copy. */
declare const __CHECK_COPIES__: boolean;
