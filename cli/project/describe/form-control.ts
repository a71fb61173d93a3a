import type TypeScript from 'typescript';
import type { PropDescription } from './component.js';
import type { Project } from './project.js';

type Options = Pick<PropDescription, 'kind' | 'reflects' | 'defaultText'>;

/** The options of FormControl's props, which its types do not show. */
const PROPS: Record<string, Options | undefined> = {
  name: { kind: 'string', reflects: true, defaultText: "''" },
  value: { kind: 'string', reflects: false, defaultText: "''" },
  disabled: { kind: 'boolean', reflects: true, defaultText: 'false' },
  required: { kind: 'boolean', reflects: true, defaultText: 'false' },
};

/** Whether a prop or another member is FormControl's own, which no subclass has declared again. */
export function isOfFormControl(project: Project, { declarations }: TypeScript.Symbol): boolean {
  const isOurs = (node: TypeScript.Declaration): boolean => {
    const holder = (node.parent as TypeScript.ClassDeclaration | undefined)?.name?.text;
    return (
      (holder === 'FormControlElement' || holder === 'FormControlValues') &&
      project.isInSconce(node)
    );
  };
  return declarations !== undefined && declarations.length > 0 && declarations.every(isOurs);
}

/** Undefined for a prop that is not FormControl's. */
export function controlPropOptions(project: Project, prop: TypeScript.Symbol): Options | undefined {
  return isOfFormControl(project, prop) ? PROPS[prop.name] : undefined;
}
