import { mount } from 'sconce';
import { eventLog, record } from './event-log.js';
import './lamp-dimmer.js';
import './wall-lamp.js';

const lamp = document.querySelector('wall-lamp')!;
const dimmer = document.querySelector('lamp-dimmer')!;

// Plain listeners and properties, as in any page. Each `detail` is typed from `events`.
dimmer.addEventListener('level-change', (event) => {
  lamp.level = event.detail;
  record(event);
});

dimmer.addEventListener('tone-change', (event) => {
  lamp.tone = event.detail;
  record(event);
});

lamp.addEventListener('off-change', (event) => {
  dimmer.off = event.detail;
  record(event);
});

mount(eventLog, document.querySelector<HTMLElement>('.log')!);
