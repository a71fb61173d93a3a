import 'sconce/hydrate';

export { done } from '../elements/sconce.js';
