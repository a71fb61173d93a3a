import { define } from 'sconce';

define('late-dial', () => import('./late-dial.js'));
