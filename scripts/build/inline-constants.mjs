import { readFileSync } from 'node:fs';
import { transform } from 'esbuild';

const IMPORT = /import \{([\w\s,]+)\} from "(\.[^"]*\/(?:flags|part-types)\.js)";/g;

/** The numbers that a module of the form `export const NAME = 1;` exports. */
function constantsIn(path) {
  const declarations = readFileSync(path, 'utf8').matchAll(/^export const (\w+) = (\d+);$/gm);
  return new Map([...declarations].map(([, name, value]) => [name, value]));
}

/**
 * A Rollup plugin that writes flags and part types into the code as numbers. Imported from another
 * file of dist/, each would be loaded at every use, which made signals a third slower in Node.
 */
export const inlineConstants = {
  name: 'inline-constants',
  async transform(code, id) {
    const define = {};
    let rest = code;
    for (const [statement, list, source] of code.matchAll(IMPORT)) {
      const constants = constantsIn((await this.resolve(source, id)).id);
      const names = list.match(/\w+/g);
      if (names.every((name) => constants.has(name))) {
        names.forEach((name) => (define[name] = constants.get(name)));
        // Blanked, so that all else stays where the source map says it is.
        rest = rest.replace(statement, statement.replace(/\S/g, ' '));
      }
    }
    return rest === code ? null : transform(rest, { define, sourcemap: true, sourcefile: id });
  },
};
