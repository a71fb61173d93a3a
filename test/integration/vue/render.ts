import { renderElements } from 'sconce/render';
import { createSSRApp } from 'vue';
import { renderToString } from 'vue/server-renderer';
import App from './App.vue';
import './elements';

export async function render() {
  return renderElements(await renderToString(createSSRApp(App)));
}
