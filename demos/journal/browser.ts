import { hydrate } from 'sconce/hydrate';
import App from './app.js';

hydrate(App, document.querySelector('main')!);
