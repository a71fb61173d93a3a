/** True in the development build. The build replaces it, so warnings cost production nothing. */
declare const __DEV__: boolean;
