// What a form that posts to a mutation needs, so that it sends the same without script as with it.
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

/** Whether it is a form whose action is to name its checkboxes. */
export function namesCheckboxes({ name, attributes, written }: Tag): boolean {
  const action = name === 'form' ? attributes.get('action') : undefined;
  if (!action?.includes(CALL_PATH) || !MODEL_WRITE.test(action)) {
    return false;
  }
  // Only `submission` keeps the names current, and with old ones `save` would turn a stored value off.
  return written?.['attributes action'] !== undefined || action.endsWith('.create');
}
