export { SconceTooltip } from './tooltip.js';
