import { callUrl } from '../../../core/live/callable.js';
import type { RefusedForm } from '../../../core/live/protocol.js';
import { hooks } from '../../../core/reactive/hooks.js';
import type { Visit } from '../../app/backend.js';
import type { Operation } from './operation.js';
import { typedValuesOf } from './typed-values.js';

const postedForm = (): Visit['form'] => (hooks.server?.visit() as Visit | undefined)?.form;

/** The `action` of a form that posts to `operation`. */
export function urlOf({ name }: Operation): string {
  if (name === undefined) {
    throw new Error('A mutation has a url only if it is exported from a *.server.ts of the app.');
  }
  return callUrl(name);
}

/** The post that the page being rendered answers, if it went to `operation`. */
export function refusedFormOf(operation: Operation): RefusedForm | undefined {
  const form = postedForm();
  if (form !== undefined && form.name === operation.name) {
    form.isShown = true;
    const { error, values } = form;
    // What is not enumerable does not travel with the page.
    return Object.defineProperty({ error, values }, 'typed', { value: typedValuesOf.get(values) });
  }
}
