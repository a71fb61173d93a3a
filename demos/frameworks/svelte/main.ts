import type {} from 'sconce/types/svelte';
import { mount } from 'svelte';
import type {} from '../types/svelte.js';
import App from './App.svelte';

mount(App, { target: document.getElementById('app')! });
