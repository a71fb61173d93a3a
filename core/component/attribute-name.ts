/** A run of capitals is one word: `baseURLPath` has three. */
const WORD_START = /(?<=[a-z\d])[A-Z]|\B[A-Z](?=[a-z])/g;

/** The attribute of a prop: the one that is given, or its name in kebab case. HTML lowers the case of either. */
export function attributeName(prop: string, given: string | undefined): string {
  return (given ?? prop.replace(WORD_START, '-$&')).toLowerCase();
}
