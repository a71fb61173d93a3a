// What a form that posts to a mutation needs, so that it sends the same without script as with it.
import { BUILD_STAMP } from '../../../core/async/build-stamp.js';
import { MODEL_WRITE } from '../../../core/async/checkboxes.js';
import { CALL_PATH } from '../../../core/live/protocol.js';
import type { Tag } from './tag.js';

/** Without it, a browser sends a file's name in the place of the file. */
export function addEnctype(tag: Tag): void {
  const prefix = tag.name === 'form' ? '' : 'form';
  const name = `${prefix}enctype`;
  if (tag.attributes.get(`${prefix}action`)?.includes(CALL_PATH) && !tag.attributes.has(name)) {
    tag.set(name, 'multipart/form-data');
  }
}

/** With it, an older process of a rolling deploy passes the post on, and does not misread its fields. */
export function addBuildStamp(tag: Tag, build: string | undefined): void {
  const name = tag.name === 'form' ? 'action' : 'formaction';
  const action = tag.attributes.get(name);
  if (build !== undefined && action?.includes(CALL_PATH) && /^\/(?!\/)[^#]*$/.test(action)) {
    tag.set(name, `${action}${action.includes('?') ? '&' : '?'}${BUILD_STAMP}=${build}`);
  }
}

/** Whether it is a form whose action is to name its checkboxes. */
export function namesCheckboxes({ name, attributes, written }: Tag): boolean {
  const action = name === 'form' ? attributes.get('action') : undefined;
  if (!action?.includes(CALL_PATH) || !MODEL_WRITE.test(action)) {
    return false;
  }
  // Only `submission` keeps the names current, and with old ones `save` would turn a stored value off.
  return written?.['attributes action'] !== undefined || action.endsWith('.create');
}
