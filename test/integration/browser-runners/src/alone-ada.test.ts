import { startsAlone } from './alone.js';

startsAlone('ada');
