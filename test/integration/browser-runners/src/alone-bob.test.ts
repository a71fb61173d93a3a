import { startsAlone } from './alone.js';

startsAlone('bob');
