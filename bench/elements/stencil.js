import './bench-item.tsx';

/** With `taskQueue: 'immediate'`, Stencil has rendered already. */
export const done = () => undefined;
