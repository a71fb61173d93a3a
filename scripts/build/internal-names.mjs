// Finds the property names that only Sconce's own code can know, for production to shorten.
//
// A name is renamed everywhere or nowhere, so no cast or structural type can make two uses disagree.
// It is renamed only if one of Sconce's classes or hooks declares it, and nothing suggests that other code
// knows it. There is no list: a name that gains a doubtful use is simply left whole.
import ts from 'typescript';

const WORD = /[\w$]+/g;
const PROPERTY = /(?<=\.)[\w$]+/g;
const LETTERS = 'etsinrohalcudpfgmvbywxkjqzETSINROHALCUDPFGMVBYWXKJQZ';

function visit(node, visitor) {
  if (visitor(node) !== false) ts.forEachChild(node, (child) => void visit(child, visitor));
}

function hasModifier(node, flag) {
  return (ts.getCombinedModifierFlags(node) & flag) !== 0;
}

/** The name of the member that `node` declares in a class, if it is a plain one. */
function memberName(node) {
  const isMember =
    ts.isClassElement(node) ||
    (ts.isParameter(node) && ts.isParameterPropertyDeclaration(node, node.parent));
  return isMember && node.name && ts.isIdentifier(node.name) ? node.name.text : undefined;
}

/** Whether `node` declares a method of an object like `hooks`: `const x: { method?(): void } = {}`. */
function isHook(node) {
  const variable = ts.isMethodSignature(node) && node.parent.parent;
  return Boolean(
    variable &&
    ts.isVariableDeclaration(variable) &&
    variable.initializer &&
    ts.isObjectLiteralExpression(variable.initializer),
  );
}

function declarationsOf(symbol, checker) {
  const target = symbol?.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return target?.declarations ?? [];
}

/** Whether a class has no ancestor but Sconce's own. A foreign one may call any of its members. */
function hasOwnAncestry(type, checker) {
  const base = type.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  if (!base) return true;
  const found = declarationsOf(checker.getSymbolAtLocation(base.types[0].expression), checker);
  const parent = found.find(ts.isClassDeclaration);
  return Boolean(
    parent && !parent.getSourceFile().isDeclarationFile && hasOwnAncestry(parent, checker),
  );
}

/** Every name in the types that a user can reach from the exports of `entries`. */
function publishedNames(entries, checker) {
  const names = new Set();
  const reached = new Set();
  function reach(symbol) {
    for (const declaration of declarationsOf(symbol, checker)) {
      if (!declaration.getSourceFile().isDeclarationFile) reached.add(declaration);
    }
  }

  for (const entry of entries) {
    checker.getExportsOfModule(checker.getSymbolAtLocation(entry)).forEach(reach);
  }
  // The set grows meanwhile.
  for (const declaration of reached) {
    visit(declaration, (node) => {
      // Without a declared type, anything in a body or an initializer may become part of the type.
      const { type, body, initializer } = node.parent ?? {};
      const isHidden =
        ((node === body || node === initializer) && type) ||
        (node === body && ts.isConstructorDeclaration(node.parent)) ||
        (ts.isClassElement(node) && node.name && ts.isPrivateIdentifier(node.name)) ||
        ((ts.isClassElement(node) || ts.isTypeElement(node)) && ts.isInternalDeclaration(node));
      if (isHidden) return false;
      if (node.name && (!ts.isParameter(node) || memberName(node))) names.add(node.name.text);
      if (ts.isIdentifier(node)) reach(checker.getSymbolAtLocation(node));
      return true;
    });
  }
  return names;
}

/** Whether `node` is a cast, or a variable that was set to one. */
function isCast(node, checker) {
  if (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node)) {
    return isCast(node.expression, checker);
  }
  const variable = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)?.valueDeclaration;
  return variable?.initializer ? isCast(variable.initializer, checker) : ts.isAsExpression(node);
}

/** Whether `node` looks for a property on a cast value. To call one outright is to know it is there. */
function isProbe(node, checker) {
  if (!ts.isPropertyAccessExpression(node) || !isCast(node.expression, checker)) return false;
  const { parent } = node;
  return !(
    ts.isCallExpression(parent) &&
    parent.expression === node &&
    !ts.isOptionalChain(parent)
  );
}

/** The names that `node`, in Sconce's source, may share with other code. */
function doubtfulNames(node, checker) {
  // A string may be used as a key, or be the source of generated code.
  if (ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node)) {
    const isPath = ts.isImportDeclaration(node.parent) || ts.isExportDeclaration(node.parent);
    return isPath ? [] : (node.text.match(WORD) ?? []);
  }
  const name = node.name?.text;
  if (name === undefined || isHook(node)) return [];
  const isDoubtful =
    // Plain data may be sent, stored, or handed to the platform.
    (ts.isObjectLiteralElement(node) && ts.isObjectLiteralExpression(node.parent)) ||
    ts.isPropertySignature(node) ||
    // These are how code asks a value of unknown origin, perhaps from another copy, what it is.
    (ts.isMethodSignature(node) && (node.questionToken || ts.isTypeLiteralNode(node.parent))) ||
    isProbe(node, checker) ||
    (memberName(node) &&
      (hasModifier(node, ts.ModifierFlags.Static) ||
        !hasOwnAncestry(ts.findAncestor(node, ts.isClassLike), checker)));
  return isDoubtful ? [name] : [];
}

/** The name and the symbol of the property that `node` reads or writes, if it does. */
function propertyUse(node, checker) {
  if (ts.isPropertyAccessExpression(node)) {
    return { name: node.name.text, find: () => checker.getSymbolAtLocation(node.name) };
  }
  if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
    const name = (node.propertyName ?? node.name).text;
    return { name, find: () => checker.getTypeAtLocation(node.parent).getProperty(name) };
  }
  return undefined;
}

/** Short names, from the most common letter, leaving out those in `taken`. */
function* shortNames(taken) {
  for (let round = 0; ; round++) {
    for (const letter of LETTERS) {
      const name = `${letter}${round || ''}`;
      if (!taken.has(name)) yield name;
    }
  }
}

/**
 * A map from each internal name of `program` to a short one that means nothing else there.
 *
 * @param entries The paths of the modules whose exports are public.
 * @param mayDeclare Says by its path whether a file's classes may have their members renamed.
 * @param outsideCode The text of code that meets Sconce's objects, but is not renamed with them.
 */
export function internalNames(program, { entries, mayDeclare, outsideCode }) {
  const checker = program.getTypeChecker();
  const kept = publishedNames(
    entries.map((path) => program.getSourceFile(path)),
    checker,
  );
  const keep = (name) => kept.add(name);
  const declared = new Set();
  const uses = new Map();
  const taken = new Set(outsideCode.match(PROPERTY));

  outsideCode.match(WORD)?.forEach(keep);
  for (const file of program.getSourceFiles()) {
    if (program.isSourceFileDefaultLibrary(file)) {
      // The language and the DOM may look for a member on any object, as for `then`.
      visit(file, (node) => void (ts.isTypeElement(node) && keep(node.name?.text)));
    } else if (!file.isDeclarationFile) {
      visit(file, (node) => {
        doubtfulNames(node, checker).forEach(keep);
        if ((memberName(node) || isHook(node)) && mayDeclare(file.fileName))
          declared.add(node.name.text);
        const use = propertyUse(node, checker);
        taken.add(use?.name ?? memberName(node));
        if (use) uses.set(use.name, [...(uses.get(use.name) ?? []), use]);
      });
    }
  }

  // Not so for a use on `any`, on a record, or on an object from a package.
  function isOwn({ find }) {
    const found = find()?.declarations ?? [];
    return (
      found.length > 0 && found.every((one) => one.name && !one.getSourceFile().isDeclarationFile)
    );
  }
  // A member that Sconce never uses is there for someone else.
  const names = [...declared]
    .filter((name) => !kept.has(name) && uses.get(name)?.every(isOwn))
    .sort((a, b) => uses.get(b).length - uses.get(a).length || (a < b ? -1 : 1));
  const short = shortNames(taken);
  return new Map(names.map((name) => [name, short.next().value]));
}
