import { warn } from './warn.js';

/** Development only. Even the top layer shows nothing whose ancestor is not rendered. */
export function warnIfUnseen(host: Element, box: Element): void {
  if (box.checkVisibility?.() === false) {
    warn(
      'opened-unseen',
      `<${host.localName}>: it is open, but cannot be seen, since it is hidden or inside something ` +
        'that is, such as a closed dialog or another tab. Move it out of that.',
    );
  }
}
