import '../elements/bench-item.tsx?served';

export const done = () => undefined;
