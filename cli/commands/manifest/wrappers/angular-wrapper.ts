// Writes what Angular's compiler writes for a library in its "partial" mode. An app's build links it.
import { angularBindings, type Bindings } from './angular-bindings.js';
import { docsOf, type ElementToWrap, isFormControl, typeOfElement } from './element-to-wrap.js';

const quoted = JSON.stringify;

/** `minVersion` is the oldest linker that knows each field below, and `version` the format's source. */
const versions = 'minVersion: "14.0.0", version: "21.0.0", ngImport: core';

const objectOf = (entries: string[], separator: string): string =>
  entries.length === 0
    ? '{}'
    : `{\n${entries.map((each) => `      ${each}${separator}\n`).join('')}    }`;

const providersOf = (name: string): string => `
    providers: [
      { provide: forms.NG_VALUE_ACCESSOR, multi: true, deps: [${name}], useFactory: (directive) => directive.accessor.rankedAs(forms.RangeValueAccessor) },
      { provide: forms.NG_VALIDATORS, multi: true, deps: [${name}], useFactory: (directive) => directive.validator },
    ],`;

// The class's name starts with a capital, so it differs from each name that its files import.
function scriptOf(element: ElementToWrap, { props, inputs, outputs }: Bindings): string {
  const { tag, name, declaration, definedIn } = element;
  const isControl = isFormControl(declaration);
  const [base, file] = isControl
    ? ['ControlDirective', 'control-directive']
    : ['ElementDirective', 'element-directive'];
  const events = [...new Set(outputs.flatMap(({ event }) => event ?? []))];
  const accessors = [
    ...inputs.map(
      (input) =>
        `set ${input.member}(value) { this.setInput(${quoted(input.name)}, ${quoted(input.prop)}, value); }`,
    ),
    ...outputs.map(
      ({ member, event, prop }) =>
        `get ${member}() { return this.${event === undefined ? `changesOf(${quoted(prop)})` : `eventsOf(${quoted(event)})`}; }`,
    ),
  ];
  // Angular listens for the DOM event of an output's name too, so such an output would fire twice.
  const linked = outputs.filter((output) => output.name !== output.event);
  return `import * as core from "@angular/core";
${isControl ? 'import * as forms from "@angular/forms";\n' : ''}import { ${base} as base } from "./support/${file}.js";
import ${quoted(definedIn)};

const facts = ${quoted({ props, events })};

export class ${name} extends base {
  constructor(reference, view) {
    super(reference.nativeElement, facts, view);
  }
${accessors.map((line) => `  ${line}\n`).join('')}  static ɵfac = core.ɵɵngDeclareFactory({
    ${versions},
    type: ${name},
    deps: [{ token: core.ElementRef }, { token: core.ChangeDetectorRef }],
    target: core.ɵɵFactoryTarget.Directive,
  });
  static ɵdir = core.ɵɵngDeclareDirective({
    ${versions},
    type: ${name},
    isStandalone: true,
    selector: ${quoted(tag)},
    inputs: ${objectOf(
      inputs.map((input) => `${input.member}: [${quoted(input.name)}, "${input.member}"]`),
      ',',
    )},
    outputs: ${objectOf(
      linked.map((output) => `${output.member}: ${quoted(output.name)}`),
      ',',
    )},${isControl ? providersOf(name) : ''}
  });
}
`;
}

function typesOf(element: ElementToWrap, { inputs, outputs }: Bindings): string {
  const { tag, name, declaration } = element;
  const members = [
    ...inputs.map(({ docs, member, type }) => `${docs}  set ${member}(value: ${type});\n`),
    ...outputs.map(
      ({ docs, member, type }) => `${docs}  readonly ${member}: support.Output<${type}>;\n`,
    ),
  ];
  const inputMap = inputs.map(
    (input) =>
      `"${input.member}": { "alias": ${quoted(input.name)}; "required": ${input.isRequired} }`,
  );
  const outputMap = outputs.map((output) => `"${output.member}": ${quoted(output.name)}`);
  // Angular gives a `#reference` the type that HTMLElementTagNameMap has for its tag.
  return `import type * as core from "@angular/core";
import type * as support from "./support/directive-types.js";
import "../../tags.js";

type element = ${typeOfElement(element)};

${docsOf(declaration)}export declare class ${name} {
  /** The element that the directive is on. */
  readonly element: element;
${members.join('')}  static ɵfac: core.ɵɵFactoryDeclaration<${name}, never>;
  static ɵdir: core.ɵɵDirectiveDeclaration<
    ${name},
    ${quoted(tag)},
    never,
    ${objectOf(inputMap, ';')},
    ${objectOf(outputMap, ';')},
    never,
    never,
    true,
    never
  >;
}

export {};
`;
}

/** The script and the declarations of an element's Angular directive. */
export function angularWrapper(element: ElementToWrap): [script: string, types: string] {
  const bindings = angularBindings(element.declaration);
  return [scriptOf(element, bindings), typesOf(element, bindings)];
}
