// Reports a template that meets a second copy of Sconce. That copy may be an app's bundle, which
// has no checks and no marks, so these go by the shape of its objects.

import { tagOf } from '../reactive/naming.js';
import { warnOfCopy } from '../reactive/other-copies.js';
import { Owner } from '../reactive/owner.js';
import { SingleModifier } from './modifiers/modifier.js';

function warnOfTemplate(options: { host?: object } | undefined): void {
  const renderer = options?.host ? `<${tagOf(options.host)}>` : 'A view';
  warnOfCopy(
    `${renderer} renders a template or a binding from a second copy of Sconce, which cannot track its props and signals.`,
  );
}

/** `options` are those of the render that holds one of this copy's bindings. Sconce's are an owner. */
export function checkRenderer(options: { host?: object } | undefined): void {
  if (options && 'flags' in options && !(options instanceof Owner)) {
    warnOfTemplate(options);
  }
}

/** `type` is the class of a directive that is none of this copy's bindings. */
export function checkDirective(type: object, options: { host?: object } | undefined): void {
  if ('ownsItsHole' in type) {
    warnOfTemplate(options);
  }
}

/** A modifier's first field is a class, under a name that production shortens. */
export function checkModifiers(value: unknown): void {
  if (Array.isArray(value)) {
    value.forEach(checkModifiers);
  } else if (
    value &&
    !(value instanceof SingleModifier) &&
    /^class\b/.test(Object.values(value).find((field) => typeof field === 'function'))
  ) {
    warnOfCopy('A modifier from a second copy of Sconce was given, which cannot be applied.');
  }
}
