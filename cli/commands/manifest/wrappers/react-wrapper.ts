import {
  docsOf,
  type ElementToWrap,
  mustBeGiven,
  typeOfElement,
  writableFields,
} from './element-to-wrap.js';

/** The script and the declarations of an element's React component. */
export function reactWrapper(element: ElementToWrap): [script: string, types: string] {
  const { tag, name, declaration, definedIn, exported } = element;
  // The wrapper's name starts with a capital, so it differs from these.
  const imports = [
    'import { wrap } from "sconce/react";',
    exported && `import { ${exported.name} as element } from ${JSON.stringify(exported.from)};`,
    exported?.from !== definedIn && `import ${JSON.stringify(definedIn)};`,
  ];
  const script = `'use client';
${imports.filter(Boolean).join('\n')}

export const ${name} = /* @__PURE__ */ wrap(${JSON.stringify(tag)}${exported ? ', element' : ''});
`;
  const required = writableFields(declaration)
    .filter((field) => mustBeGiven(declaration, field))
    .map((field) => JSON.stringify(field.name));
  const parameters = [typeOfElement(element), required.join(' | ')].filter(Boolean).join(', ');
  const types = `${docsOf(declaration)}export declare const ${name}: import("sconce/react").WrappedElement<${parameters}>;
`;
  return [script, types];
}
