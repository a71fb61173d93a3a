import '@awesome.me/webawesome/dist/components/input/input.js';
import '@awesome.me/webawesome/dist/components/slider/slider.js';
import '@awesome.me/webawesome/dist/components/switch/switch.js';
import '@awesome.me/webawesome/dist/styles/themes/default.css';
import { bind, html, mount, signal } from 'sconce';
import './lit-stepper.js';

const owner = signal('Wick');
const isLit = signal(false);
const watts = signal(40);

function clear(): void {
  owner.set('Nobody');
  isLit.set(false);
  watts.set(10);
}

mount(
  html`
    <wa-input label="Owner" size="s" ${bind(owner)}></wa-input>
    <wa-switch ${bind(isLit, { property: 'checked', event: 'change' })}>Lit</wa-switch>
    <wa-slider label="Watts" .max=${100} ${bind(watts)}></wa-slider>
    <div class="row">
      <lit-stepper ${bind(watts, { property: 'count', event: 'count-change' })}></lit-stepper>
      <button @click=${clear}>Clear</button>
    </div>
    <output id="state">${owner}, ${isLit}, ${watts}</output>
  `,
  document.getElementById('app')!,
);
