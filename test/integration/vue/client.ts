import 'sconce/hydrate';
import { createSSRApp } from 'vue';
import App from './App.vue';
import './elements';

createSSRApp(App).mount('#app');
