export { each, flush, html, mount, signal } from 'sconce';
