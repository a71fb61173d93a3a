import { CallError } from 'sconce/data';
import { BLANK } from '../rules/fields.js';

export function refuseField(name: string, problem: string): never {
  throw CallError('invalid', `${name} ${problem}.`, { fields: { [name]: problem } });
}

/**
 * The object that the JSON body has under `name`. It is not checked here, and has the type that
 * the mutation wants, whose `input` checks it.
 */
export async function bodyOf<Input>(request: Request, name: string): Promise<Input> {
  const body = await request.json().catch(() => refuseField('body', 'is not valid JSON'));
  const value: unknown = body?.[name] ?? refuseField(name, BLANK);
  const isObject = typeof value === 'object' && !Array.isArray(value);
  return isObject ? (value as Input) : refuseField(name, 'must be an object');
}

/** The parameters of the query string that have one of `names`, and a value. */
export function parametersOf({ url }: Request, ...names: string[]): Record<string, string> {
  const given = [...new URL(url).searchParams];
  return Object.fromEntries(given.filter(([name, value]) => names.includes(name) && value));
}
