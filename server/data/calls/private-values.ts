// The default messages of Valibot, Zod and ArkType quote what they refuse, which may be a password.
import { CallError, fieldsOf } from '../../../core/async/call-error.js';
import { nodesIn } from '../../app/page-source.js';
import { attributeOf, parsePage } from '../../render/foreign/parse-page.js';

/** The names of a page's password fields, also of those that show their text for now. */
export function passwordFieldsIn(markup: string): string[] {
  const nodes = /password/i.test(markup) ? nodesIn(parsePage(markup), () => true) : [];
  return nodes
    .filter((node) => 'tagName' in node)
    .filter((element) =>
      ['type', 'autocomplete'].some((name) => /password/i.test(attributeOf(element, name) ?? '')),
    )
    .flatMap((element) => attributeOf(element, 'name') ?? []);
}

const RECEIVED = /(received |\(was )["'][^]*$/i;

/**
 * `error` without what a validator has quoted of the `unread` fields, and without any quote of the
 * `passwords`. It is the same error if it has neither.
 */
export function withoutQuoted(
  error: CallError,
  unread: Set<string>,
  passwords: string[],
): CallError {
  const hidePasswords = (text: string): string =>
    passwords.reduce(
      (rest, password) =>
        rest.replaceAll(`"${password}"`, '"…"').replaceAll(`'${password}'`, '"…"'),
      text,
    );
  const hideReceived = (text: string): string =>
    text.replace(RECEIVED, (_all, start: string) => `${start}"…"${start[0] === '(' ? ')' : ''}`);

  let { message } = error;
  const changed = new Map<string, string>();
  for (const [name, problem] of Object.entries(fieldsOf(error))) {
    // An item of a repeated field has its index after a point.
    const isUnread = unread.has(name) || unread.has(name.replace(/\.\d+$/, ''));
    if (typeof problem === 'string') {
      const hidden = hidePasswords(isUnread ? hideReceived(problem) : problem);
      if (hidden !== problem) {
        changed.set(name, hidden);
        message = message.replaceAll(problem, () => hidden);
      }
    }
  }
  message = hidePasswords(message);
  if (changed.size === 0) {
    return message === error.message ? error : new CallError(error.code, message, error.data);
  }
  const fields = { ...fieldsOf(error), ...Object.fromEntries(changed) };
  return new CallError(error.code, message, { ...(error.data as object), fields });
}
