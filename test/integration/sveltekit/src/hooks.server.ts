import type { Handle } from '@sveltejs/kit';
import { renderElements } from 'sconce/render';
import './elements';

export const handle: Handle = ({ event, resolve }) => {
  let page = '';
  return resolve(event, {
    transformPageChunk({ html, done }) {
      page += html;
      return done ? renderElements(page, { url: event.url }) : '';
    },
  });
};
