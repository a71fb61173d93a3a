import type { Preview } from '@storybook/web-components-vite';
import elements from '../types/storybook.js';

export default { ...elements, tags: ['autodocs'] } satisfies Preview;
