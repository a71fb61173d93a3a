export { SconceToast } from './toast.js';
