import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { root } from '../../scripts/root.mjs';

const printer = ts.createPrinter({ removeComments: true });

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

/** A declaration without comments, or the paths that say where its parts happen to live. */
function textOf(node) {
  const whole = ts.isVariableDeclaration(node) ? node.parent.parent : node;
  return printer
    .printNode(ts.EmitHint.Unspecified, whole, node.getSourceFile())
    .replace(/import\("[^"]*"\)\.|^(export )?(declare )?/gm, '');
}

/** Each entry of the package in `folder` that has exports, with its declaration file. */
export function typedEntries(folder) {
  return Object.entries(readJson(folder, 'package.json').exports)
    .filter(([entry, target]) => target.types && !entry.startsWith('./types/'))
    .map(([entry, target]) => [`sconce${entry.slice(1)}`, join(folder, target.types)]);
}

/**
 * What the package in `folder` offers. `entries` has each entry's exports. `declarations` has the
 * text of those, and of all of ours that they mention.
 */
export function publicApi(folder = root) {
  const types = join(folder, 'dist/types');
  const files = typedEntries(folder);
  const options = { module: ts.ModuleKind.NodeNext, strict: true, types: [] };
  const program = ts.createProgram(
    files.map(([, file]) => file),
    options,
  );
  const checker = program.getTypeChecker();
  const resolved = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const reached = new Set();

  const entries = files.map(([entry, file]) => ({
    entry,
    exports: checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .map((exported) => {
        const symbol = resolved(exported);
        reached.add(symbol);
        return {
          name: exported.name,
          isValue:
            (symbol.flags & ts.SymbolFlags.Value) !== 0 &&
            !ts.isTypeOnlyImportOrExportDeclaration(exported.declarations[0]),
        };
      })
      .sort((one, other) => one.name.localeCompare(other.name, 'en')),
  }));

  const isIn = (node, ...path) => join(node.getSourceFile().fileName).startsWith(join(...path));
  // The generated wrappers only repeat their elements' types.
  const isOurs = (node) => isIn(node, types) && !isIn(node, types, 'described');
  const isTopLevel = (node) => ts.isSourceFile(node.parent) || ts.isVariableDeclaration(node);
  function visit(node) {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (
      symbol &&
      resolved(symbol).declarations?.some((each) => isOurs(each) && each.parent && isTopLevel(each))
    )
      reached.add(resolved(symbol));
    ts.forEachChild(node, visit);
  }
  const declarations = [];
  for (const symbol of reached) {
    const own = symbol.declarations.filter(isOurs);
    own.forEach(visit);
    declarations.push([symbol.name, own.map(textOf).join('\n')]);
  }
  declarations.sort((one, other) => one.join().localeCompare(other.join(), 'en'));
  return { entries, declarations: declarations.map(([, text]) => text).filter(Boolean) };
}

function elementNames(folder) {
  const kinds = ['attributes', 'events', 'slots', 'cssParts', 'cssStates', 'cssProperties'];
  return readJson(folder, 'dist/types/described/custom-elements.json')
    .modules.flatMap((module) => module.declarations)
    .flatMap((element) =>
      kinds.flatMap((kind) =>
        element[kind].map(({ name }) => `<${element.tagName}> ${kind} ${name || '(default)'}`),
      ),
    );
}

function flagNames(folder) {
  const help = (...args) =>
    execFileSync(process.execPath, [join(folder, 'cli/bin.mjs'), ...args, '--help'], {
      encoding: 'utf8',
    });
  const commands = help()
    .split('Commands:')[1]
    .split('\n\n')[0]
    .match(/(?<=^ {2})[a-z]+/gm);
  return commands.flatMap((command) =>
    (help(command).match(/(?<=^ {2})--[a-z-]+/gm) ?? []).map((flag) => `sconce ${command} ${flag}`),
  );
}

/** A line for each export, for each attribute, event, slot and part of an element, and for each flag. */
export function offeredNames(folder, { entries } = publicApi(folder)) {
  const exported = entries.flatMap(({ entry, exports }) =>
    exports.map(({ name, isValue }) => `${entry} ${isValue ? '' : 'type '}${name}`),
  );
  return [...exported, ...elementNames(folder), ...flagNames(folder)];
}
