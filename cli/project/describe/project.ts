import { dirname } from 'node:path';
import type TypeScript from 'typescript';
import { findPackage } from '../packages.js';
import { fileOf } from './read-config.js';

export type Ts = typeof TypeScript;

/** A program, with the copy of TypeScript that made it. An editor brings its own. */
export class Project {
  readonly ts: Ts;
  readonly program: TypeScript.Program;
  readonly checker: TypeScript.TypeChecker;
  #globals = new Map<string, TypeScript.Type | undefined>();
  #isCore = new Map<string, boolean>();
  #referenced: Set<string> | undefined;

  constructor(ts: Ts, program: TypeScript.Program) {
    this.ts = ts;
    this.program = program;
    this.checker = program.getTypeChecker();
  }

  /** That of its tsconfig.json. */
  get folder(): string {
    const config = fileOf({ options: this.program.getCompilerOptions() });
    return config ? dirname(config) : this.program.getCurrentDirectory();
  }

  get ownFiles(): TypeScript.SourceFile[] {
    return this.program.getSourceFiles().filter((file) => this.isOwn(file));
  }

  /** Its own files, and the source that it imports from other projects and packages. */
  get sourceFiles(): TypeScript.SourceFile[] {
    return this.program.getSourceFiles().filter((file) => !file.isDeclarationFile);
  }

  isOwn(file: TypeScript.SourceFile): boolean {
    return (
      !file.isDeclarationFile &&
      !this.program.isSourceFileFromExternalLibrary(file) &&
      !this.#referencedFiles.has(file.fileName)
    );
  }

  get #referencedFiles(): Set<string> {
    if (this.#referenced === undefined) {
      const projects = new Set(this.program.getResolvedProjectReferences());
      projects.forEach((each) => each?.references?.forEach((next) => projects.add(next)));
      const { configFilePath } = this.program.getCompilerOptions();
      this.#referenced = new Set(
        [...projects].flatMap((each) =>
          // A cycle leads back to this project.
          each && each.sourceFile.fileName !== configFilePath ? each.commandLine.fileNames : [],
        ),
      );
    }
    return this.#referenced;
  }

  globalType(name: string): TypeScript.Type | undefined {
    if (!this.#globals.has(name)) {
      const symbol = this.checker.resolveName(name, undefined, this.ts.SymbolFlags.Type, false);
      this.#globals.set(name, symbol && this.checker.getDeclaredTypeOfSymbol(symbol));
    }
    return this.#globals.get(name);
  }

  memberType(type: TypeScript.Type | undefined, name: string): TypeScript.Type | undefined {
    // The checker would also find what every object has, such as `constructor`.
    const symbol =
      name in Object.prototype
        ? type?.getProperties().find((each) => each.name === name)
        : type?.getProperty(name);
    return symbol && this.checker.getTypeOfSymbol(symbol);
  }

  /** What a name stands for, through any imports. */
  symbolOf(node: TypeScript.Node): TypeScript.Symbol | undefined {
    const symbol = this.checker.getSymbolAtLocation(node);
    return symbol && symbol.flags & this.ts.SymbolFlags.Alias
      ? this.checker.getAliasedSymbol(symbol)
      : symbol;
  }

  /** Whether `node` is part of Sconce's templates or components. A project may have folders of the same names. */
  isInSconce(node: TypeScript.Node): boolean {
    const { fileName } = node.getSourceFile();
    if (!this.#isCore.has(fileName)) {
      const isCore =
        /\/core\/(template|component|forms)\//.test(fileName) &&
        findPackage(dirname(fileName))?.json.name === 'sconce';
      this.#isCore.set(fileName, isCore);
    }
    return this.#isCore.get(fileName)!;
  }

  /** The name under which Sconce exports what `node` refers to, if it does. */
  sconceName(node: TypeScript.Node): string | undefined {
    const symbol = this.symbolOf(node);
    const declaration = symbol?.declarations?.[0];
    return declaration && this.isInSconce(declaration) ? symbol.name : undefined;
  }

  /** Follows constants to the expression that they were given. */
  valueOf(node: TypeScript.Node | undefined): TypeScript.Node | undefined {
    const { ts } = this;
    for (let steps = 0; node !== undefined && steps < 10; steps++) {
      if (ts.isShorthandPropertyAssignment(node)) {
        node = this.checker.getShorthandAssignmentValueSymbol(node)?.valueDeclaration;
      } else if (ts.isPropertyAssignment(node) || ts.isVariableDeclaration(node)) {
        node = node.initializer;
      } else if (
        ts.isAsExpression(node) ||
        ts.isSatisfiesExpression(node) ||
        ts.isParenthesizedExpression(node)
      ) {
        node = node.expression;
      } else if (ts.isIdentifier(node) && node.text !== 'undefined') {
        node = this.symbolOf(node)?.valueDeclaration;
      } else {
        break;
      }
    }
    return node;
  }

  /** The expression of one field of an options object. */
  option(options: TypeScript.Node | undefined, name: string): TypeScript.Node | undefined {
    // The object itself says more than a type that its constant is given.
    const value = this.valueOf(options);
    const object = value && this.ts.isObjectLiteralExpression(value) ? value : options;
    const field =
      object && this.checker.getPropertyOfType(this.checker.getTypeAtLocation(object), name);
    return this.valueOf(field?.declarations?.[0]);
  }

  /** Calls `visit` on every node under `root`. */
  walk(root: TypeScript.Node, visit: (node: TypeScript.Node) => void): void {
    const step = (node: TypeScript.Node): void => {
      visit(node);
      this.ts.forEachChild(node, step);
    };
    step(root);
  }
}

export const membersOf = (type: TypeScript.Type): TypeScript.Type[] =>
  type.isUnion() ? type.types : [type];
