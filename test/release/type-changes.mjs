// Compares the declarations of a release with today's.
//
// Assignability would be too lenient: it does not miss a lost option, a narrowed method or an `any`.
// So the declarations are compared as they are written, from each export through every type of ours
// that it names. They may differ only by additions that cannot break a program.
import ts from 'typescript';

const { SyntaxKind: Kind, ModifierFlags: Modifier } = ts;

/** Which way a value goes. A program gives us an input, and gets an output. */
const [INPUT, EITHER, OUTPUT] = [-1, 0, 1];

const printer = ts.createPrinter({ removeComments: true });

function textOf(node) {
  const text = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
  return `\`${text.replace(/import\("[^"]*"\)\.|^(export )?(declare )?|;$/g, '').replace(/\s+/g, ' ')}\``;
}

const has = (node, modifier) => (ts.getCombinedModifierFlags(node) & modifier) !== 0;
const isOptional = (node) => Boolean(node.questionToken || node.dotDotDotToken);
const unwrapped = (node) => (ts.isParenthesizedTypeNode(node) ? unwrapped(node.type) : node);
const choicesOf = (node) => (ts.isUnionTypeNode(node) ? [...node.types] : [node]);
const keyOf = (member) => member.name?.getText().replace(/^(["'])(.*)\1$/, '$2') ?? member.kind;

function childrenOf(node) {
  const children = [];
  ts.forEachChild(node, (child) => void children.push(child));
  return children;
}

function publicMembers({ members }) {
  const isPrivate = (member) =>
    has(member, Modifier.Private) || (member.name && ts.isPrivateIdentifier(member.name));
  return members.filter((member) => !isPrivate(member));
}

/** The name in a node that refers to a type or a value. */
function referenceIn(node) {
  if (ts.isTypeReferenceNode(node)) return node.typeName;
  if (ts.isExpressionWithTypeArguments(node)) return node.expression;
  if (ts.isTypeQueryNode(node)) return node.exprName;
  return ts.isImportTypeNode(node) ? node.qualifier : undefined;
}

/** Each method returns the changes that it finds, as sentences. `at` names the place. */
class Comparison {
  #checker;
  #isOurs;
  /** The changes in each pair of named declarations. Empty while it is being compared, which ends a cycle. */
  #found = new Map();

  constructor(checker, isOurs) {
    this.#checker = checker;
    this.#isOurs = isOurs;
  }

  symbols(old, now, way) {
    const idOf = ({ declarations: [first] }) => `${first.getSourceFile().fileName}:${first.pos}`;
    const key = `${idOf(old)} ${idOf(now)} ${way}`;
    if (!this.#found.has(key)) {
      this.#found.set(key, []);
      this.#found.set(key, this.#eachKept(old.declarations, now.declarations, way, old.name));
    }
    return this.#found.get(key);
  }

  resolved(symbol) {
    return symbol.flags & ts.SymbolFlags.Alias ? this.#checker.getAliasedSymbol(symbol) : symbol;
  }

  /** Each of `olds` needs a match among `nows`, as overloads and the choices of a union do. */
  #eachKept(olds, nows, way, at) {
    return olds.flatMap((old) => {
      const tries = nows.map((now) => this.#nodes(old, now, way, at));
      if (tries.some((changes) => changes.length === 0)) return [];
      // A change inside a named type is reported there, and not again in each place that names it.
      const isElsewhere = (change) => !change.startsWith(`${at}:`);
      return (
        tries.find((changes) => tries.length === 1 || changes.every(isElsewhere)) ?? [
          `${at}: ${textOf(old)} is gone.`,
        ]
      );
    });
  }

  #nodes(oldNode, nowNode, way, at) {
    if (!oldNode || !nowNode) {
      const [one, fate] = oldNode ? [oldNode, 'gone'] : [nowNode, 'new'];
      return one ? [`${at}: ${textOf(one)} is ${fate}.`] : [];
    }
    const [old, now] = [unwrapped(oldNode), unwrapped(nowNode)];
    const replaced = () => [`${at}: ${textOf(old)} is now ${textOf(now)}.`];
    if (way === INPUT && now.kind === Kind.UnknownKeyword) return [];
    if (way !== INPUT && old.kind === Kind.VoidKeyword) return [];
    if (ts.isUnionTypeNode(old) || ts.isUnionTypeNode(now)) return this.#unions(old, now, way, at);
    if (referenceIn(old) && referenceIn(now)) {
      return this.#references(old, now, way, at) ?? replaced();
    }
    if (old.kind !== now.kind || old.operator !== now.operator) return replaced();
    if (ts.isTypeLiteralNode(old) || ts.isInterfaceDeclaration(old) || ts.isClassDeclaration(old)) {
      return this.#objects(old, now, way, at);
    }
    if (ts.isTypeParameterDeclaration(old)) {
      return [
        ...(now.constraint ? this.#nodes(old.constraint, now.constraint, INPUT, at) : []),
        ...(old.default ? this.#nodes(old.default, now.default, EITHER, at) : []),
      ];
    }
    if (ts.isFunctionLike(old) || 'name' in old) return this.#declarations(old, now, way, at);

    const [olds, nows] = [childrenOf(old), childrenOf(now)];
    const isSame = olds.length === nows.length && (olds.length > 0 || old.text === now.text);
    return isSame
      ? olds.flatMap((one, index) => this.#nodes(one, nows[index], way, at))
      : replaced();
  }

  #unions(old, now, way, at) {
    const [olds, nows] = [choicesOf(old), choicesOf(now)];
    const lost = this.#eachKept(olds, nows, way, at);
    if (lost.some((change) => change.startsWith(`${at}:`))) {
      return [`${at}: ${textOf(old)} is now ${textOf(now)}.`];
    }
    if (lost.length > 0 || way !== OUTPUT) return lost;
    return nows
      .filter((choice) => olds.every((one) => this.#nodes(one, choice, way, at).length > 0))
      .map((choice) => `${at}: a program may now get ${textOf(choice)}.`);
  }

  /** Undefined if they name different things. A type of ours may be renamed or moved. */
  #references(old, now, way, at) {
    const [was, is] = [old, now].map((node) =>
      this.resolved(this.#checker.getSymbolAtLocation(referenceIn(node))),
    );
    const isOwn = ({ declarations }) => declarations?.every(this.#isOurs);
    const isParameter = ({ flags }) => flags & ts.SymbolFlags.TypeParameter;
    const positionOf = ({ declarations: [one] }) => one.parent.typeParameters?.indexOf(one);
    if (isParameter(was) || isParameter(is)) {
      return isParameter(was) && isParameter(is) && positionOf(was) === positionOf(is)
        ? []
        : undefined;
    }
    if (isOwn(was) !== isOwn(is) || (!isOwn(was) && was.name !== is.name)) return undefined;

    // All of a Partial is optional, and the keys that Omit and Pick take are no values.
    const wayOf = (index) =>
      was.name === 'Partial' || (index === 1 && /^(Omit|Pick)$/.test(was.name)) ? EITHER : way;
    return [
      ...(isOwn(was) ? this.symbols(was, is, way) : []),
      ...(old.typeArguments ?? []).flatMap((one, index) =>
        this.#nodes(one, now.typeArguments?.[index], wayOf(index), at),
      ),
    ];
  }

  /** A function, a member, a parameter, a variable or an alias. Its own name does not count. */
  #declarations(old, now, way, at) {
    const isStricter =
      (isOptional(old) ? !isOptional(now) && way !== OUTPUT : isOptional(now) && way !== INPUT) ||
      Boolean(old.dotDotDotToken) !== Boolean(now.dotDotDotToken) ||
      has(old, Modifier.Static) !== has(now, Modifier.Static) ||
      [Modifier.Readonly, Modifier.Abstract, Modifier.NonPublicAccessibilityModifier].some(
        (modifier) => has(now, modifier) && !has(old, modifier),
      );
    const [olds, nows] = [old.parameters ?? [], now.parameters ?? []];
    // A callback may ignore a new argument, but a caller cannot leave one out.
    const needsMore = way !== INPUT && !nows.slice(olds.length).every(isOptional);
    if (isStricter || needsMore) return [`${at}: ${textOf(old)} is now ${textOf(now)}.`];
    return [
      ...this.#typeParameters(old, now, at),
      ...olds.flatMap((one, index) => this.#nodes(one, nows[index], -way, at)),
      ...this.#nodes(old.type ?? old.initializer, now.type ?? now.initializer, way, at),
    ];
  }

  #typeParameters({ typeParameters: olds = [] }, { typeParameters: nows = [] }, at) {
    return [
      ...olds.flatMap((one, index) => this.#nodes(one, nows[index], EITHER, at)),
      ...nows
        .slice(olds.length)
        .filter((one) => !one.default)
        .map((one) => `${at}: the new type parameter ${textOf(one)} has no default.`),
    ];
  }

  #objects(old, now, way, at) {
    const [olds, nows] = [publicMembers(old), publicMembers(now)];
    const basesOf = ({ heritageClauses = [] }) => heritageClauses.flatMap(({ types }) => types);
    const inherited = (key) =>
      this.#checker.getTypeAtLocation(now).getProperty(String(key))?.declarations ?? [];
    const isDemanded = (member) =>
      has(member, Modifier.Abstract) ||
      // A program gets an instance of a class from us, and does not write one.
      (way === INPUT && !isOptional(member) && !ts.isClassDeclaration(now));
    return [
      ...this.#typeParameters(old, now, at),
      ...(has(now, Modifier.Abstract) && !has(old, Modifier.Abstract)
        ? [`${at}: it is now abstract.`]
        : []),
      ...this.#eachKept(basesOf(old), basesOf(now), way, at),
      ...olds.flatMap((member) => {
        const own = nows.filter((one) => keyOf(one) === keyOf(member));
        const place = member.name ? `${at}.${keyOf(member)}` : at;
        return this.#eachKept(
          [member],
          own.length > 0 ? own : inherited(keyOf(member)),
          way,
          place,
        );
      }),
      ...nows
        .filter((member) => isDemanded(member) && !olds.some((one) => keyOf(one) === keyOf(member)))
        .map((member) => `${at}: a program must now give ${textOf(member)}.`),
    ];
  }
}

/**
 * The changes that could break a program. `entries` has the name of each entry, with its declaration
 * file in the release and its file today.
 */
export function typeChanges(entries, options) {
  const program = ts.createProgram(
    entries.flatMap(([, ...files]) => files),
    { module: ts.ModuleKind.NodeNext, strict: true, types: [], ...options },
  );
  const checker = program.getTypeChecker();
  const isOurs = (node) =>
    !program.isSourceFileFromExternalLibrary(node.getSourceFile()) &&
    !program.isSourceFileDefaultLibrary(node.getSourceFile());
  const comparison = new Comparison(checker, isOurs);
  const exportsOf = (file) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));

  const changes = entries.flatMap(([entry, oldFile, file]) => {
    const today = exportsOf(file);
    return exportsOf(oldFile).flatMap((exported) => {
      const kept = today.find(({ name }) => name === exported.name);
      if (kept === undefined) return `${entry} no longer exports ${exported.name}.`;
      const [old, now] = [comparison.resolved(exported), comparison.resolved(kept)];
      // The lock file pins another package's types.
      if (![...old.declarations, ...now.declarations].some(isOurs) && old.name === now.name)
        return [];
      return comparison.symbols(old, now, old.flags & ts.SymbolFlags.Value ? OUTPUT : EITHER);
    });
  });
  return [...new Set(changes)];
}
