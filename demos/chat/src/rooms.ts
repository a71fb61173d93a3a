export const ROOMS = ['lobby', 'ideas', 'random'] as const;
export type Room = (typeof ROOMS)[number];

/** How many messages a room shows at first, how many more at each step, and at most. */
export const PAGE = 50;
export const MOST = 2000;
