export { type ListKey, type ListRow, SconceList } from './list.js';
