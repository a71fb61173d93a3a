import type {} from 'sconce/types/vue';
import { createApp } from 'vue';
import type {} from '../types/vue.js';
import App from './App.vue';

createApp(App).mount('#app');
