export { ClickCounter } from './click-counter.js';
export { XCard } from './x-card.js';
export { XRating } from './x-rating.js';
export { type Row, XTable } from './x-table.js';
