import type TypeScript from 'typescript';
import { nativeClash } from '../../../core/component/native-names.js';
import { classesOf } from '../../project/describe/classes.js';
import { describeProp, type PropDescription, propsOf } from '../../project/describe/component.js';
import type { TagDefinition } from '../../project/describe/definitions.js';
import type { Project } from '../../project/describe/project.js';
import { hidingMembers, nativeMember } from './hiding-members.js';

/** A class of the project that extends `Component()` or `FormControl()`. */
interface OwnComponent {
  readonly node: TypeScript.ClassLikeDeclaration;
  readonly type: TypeScript.Type;
  readonly props: TypeScript.Symbol[];
  /** It, and those that it extends. */
  readonly classes: TypeScript.ClassLikeDeclaration[];
}

/** Each comes after those that it extends. */
function ownComponents(project: Project): OwnComponent[] {
  const { ts, checker } = project;
  const found: OwnComponent[] = [];
  for (const file of project.ownFiles.filter(({ text }) => text.includes('extends'))) {
    project.walk(file, (node) => {
      if (!ts.isClassLike(node) || node.heritageClauses === undefined) {
        return;
      }
      // That of a class expression is the constructor's type, which has the same symbol.
      const { symbol } = checker.getTypeAtLocation(node);
      const type = symbol && checker.getDeclaredTypeOfSymbol(symbol);
      const props = type && propsOf(project, type);
      if (props !== undefined) {
        const classes = classesOf(project, type)
          .map(({ valueDeclaration }) => valueDeclaration!)
          .filter(ts.isClassLike)
          .filter((each) => !each.getSourceFile().isDeclarationFile);
        found.push({ node, type, props, classes });
      }
    });
  }
  return found.sort((one, other) => one.classes.length - other.classes.length);
}

function clashOfProp(prop: PropDescription): string | undefined {
  const { name, kind, attribute, reflects, isExact, hasDefault } = prop;
  // If its options are out of sight, it is wrong only if no options could make it right.
  const targets = isExact
    ? [reflects ? attribute : undefined]
    : [attribute, name.toLowerCase(), name.toLowerCase().replace(/^aria/, 'aria-'), 'class'];
  const problems = targets.map((reflectsTo) =>
    nativeClash({ name, kind: 'prop', reflectsTo, isBoolean: kind === 'boolean', hasDefault }),
  );
  return problems.every(Boolean) ? problems[0] : undefined;
}

/** The message for each member that breaks a native one, by the node of its name. Many classes may share a member. */
export function findNativeClashes(
  project: Project,
  definitions: TagDefinition[],
): Map<TypeScript.Node, string> {
  const { ts } = project;
  const components = ownComponents(project);
  const clashes = new Map<TypeScript.Node, string>();

  function nameOf(node: TypeScript.ClassLikeDeclaration): string | undefined {
    const tag = definitions.find(({ type }) => type.symbol?.valueDeclaration === node)?.tag;
    return tag ? `<${tag}>` : ts.getNameOfDeclaration(node)?.getText();
  }

  /** A class without a name goes by that of one which extends it. */
  function subjectOf(node: TypeScript.ClassLikeDeclaration): string {
    const heirs = components.filter(({ classes }) => classes.includes(node));
    return [node, ...heirs.map((heir) => heir.node)].map(nameOf).find(Boolean) ?? 'This component';
  }

  function add(
    name: TypeScript.Node,
    owner: TypeScript.ClassLikeDeclaration,
    problem: string | undefined,
  ): void {
    if (problem !== undefined && !clashes.has(name)) {
      clashes.set(name, `${subjectOf(owner)}: ${problem}`);
    }
  }

  for (const { node, type, props, classes } of components) {
    for (const symbol of props.filter(({ name }) => nativeMember(project, name))) {
      // A prop has more than one where a subclass declares it again.
      for (const declaration of symbol.declarations ?? []) {
        const problem = clashOfProp(describeProp(project, type, symbol, declaration));
        add(ts.getNameOfDeclaration(declaration) ?? declaration, node, problem);
      }
    }
    for (const owner of classes) {
      for (const [name, member] of hidingMembers(project, owner)) {
        // A prop's own setter or field is judged as that prop.
        if (!props.some((prop) => prop.name === member.name)) {
          add(name, owner, nativeClash(member));
        }
      }
    }
  }
  return clashes;
}
