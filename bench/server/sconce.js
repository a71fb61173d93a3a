import 'sconce/hydrate';

export { done, Item } from '../elements/sconce.js';
export const name = 'Sconce';
