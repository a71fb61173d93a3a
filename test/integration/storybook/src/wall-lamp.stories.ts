import type { Meta, StoryObj } from '@storybook/web-components-vite';
import './wall-lamp.js';

export default { title: 'Wall lamp', component: 'wall-lamp' } satisfies Meta;

export const Warm: StoryObj = {
  args: { tone: 'warm', maxWatts: 60, defaultSlot: 'Hall' },
};

export const Dimmer: StoryObj = {
  argTypes: { maxWatts: { control: { type: 'range', min: 0, max: 100 } } },
};
