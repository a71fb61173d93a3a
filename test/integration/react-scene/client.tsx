import { createRoot, hydrateRoot } from 'react-dom/client';
import { pageWith } from './page';

const root = document.querySelector('#root')!;
if (root.hasChildNodes()) {
  hydrateRoot(root, pageWith(Promise.resolve()));
} else {
  createRoot(root).render(pageWith(Promise.resolve()));
}
