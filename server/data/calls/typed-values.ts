type Values = Record<string, string | undefined>;

/** By the `sent` of a `TypedValues`: all of its values, for the view to read. */
export const typedValuesOf = new WeakMap<Values, Values>();

/** A checkbox that is on, after the hidden field that gives its value for when it is off. */
const isCheckboxPair = (value: unknown): value is string[] =>
  Array.isArray(value) &&
  value.length === 2 &&
  /^(false|off|no|0|),(on|true|yes|1)$/.test(`${value}`);

/** The texts of a refused form, and which of them one render has read. */
export class TypedValues {
  /** What travels with the page. A name that the view has only seen is there without its value. */
  readonly sent: Values = {};
  #askedFor = new Set<string>();

  /** The view does not get the values of the `withheld` fields. */
  constructor(form: Record<string, unknown>, withheld: string[] = []) {
    const texts = Object.entries(form)
      .map(([name, value]) => [name, isCheckboxPair(value) ? value[1] : value] as const)
      .filter(([name, value]) => typeof value === 'string' && !withheld.includes(name));
    const all = Object.fromEntries(texts) as Values;
    /** The names that a spread or a loop has listed, and has yet to read. */
    let listed = new Set<string | symbol>();
    const noteName = (name: string | symbol): name is string => {
      const isField = Object.hasOwn(all, name);
      if (isField && !Object.hasOwn(this.sent, name)) {
        this.sent[name as string] = undefined;
      }
      return isField;
    };
    const typed = new Proxy(all, {
      get: (_all, name) => {
        if (noteName(name)) {
          this.sent[name] = all[name];
          if (!listed.delete(name)) {
            this.#askedFor.add(name);
          }
        }
        return Reflect.get(all, name);
      },
      has: (_all, name) => noteName(name) || name in all,
      getOwnPropertyDescriptor: (_all, name) =>
        noteName(name) ? Reflect.getOwnPropertyDescriptor(all, name) : undefined,
      ownKeys() {
        listed = new Set(Object.keys(all));
        listed.forEach(noteName);
        return [...listed];
      },
    });
    typedValuesOf.set(this.sent, typed);
  }

  /** Whether the view has read the field by its name, and not just along with all the others. */
  isAskedFor(name: string): boolean {
    return this.#askedFor.has(name);
  }
}
