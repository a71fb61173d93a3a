import React from 'react';
import { define } from 'sconce';
import { DEFINITION, type Definition, serverClassOf } from './browser-internals.js';

/** What a wrapper knows of its element. */
export interface Description {
  readonly tag: string;
  readonly type: CustomElementConstructor;
  readonly definition: Definition;
  /** The element's props, by their names in React. */
  readonly props: ReadonlyMap<string, string>;
  /** The events that the wrapper listens for itself, by their listeners' names in React. */
  readonly events: ReadonlyMap<string, string>;
  readonly isFormControl: boolean;
}

type MaybeComponent = (CustomElementConstructor & { [DEFINITION]?: Definition }) | undefined;

/** Checks the arguments of `wrap`, and defines the tag if nothing has. */
export function describeTag(tag: string, given: MaybeComponent): Description {
  checkReact();
  if (typeof tag !== 'string' || !/^[a-z][^\s/>A-Z]*-[^\s/>A-Z]*$/.test(tag)) {
    throw new TypeError(
      `wrap() takes a tag's name and its class, as in wrap('x-rating', XRating), but its first argument is ${typeof tag === 'string' ? `'${tag}'` : typeof tag}.`,
    );
  }
  const defined: MaybeComponent = globalThis.document
    ? customElements.get(tag)
    : serverClassOf(tag);
  const type = given ?? defined;
  if (type === undefined) {
    throw new TypeError(
      `wrap('${tag}') needs the element's class, because the tag is not defined.`,
    );
  }
  const definition = type[DEFINITION];
  if (definition === undefined || (defined ?? type)[DEFINITION] === undefined) {
    throw new TypeError(
      `wrap('${tag}') needs a class that extends Component() or FormControl(). ` +
        'If it does, the app has two copies of Sconce: `npm ls sconce` lists them.',
    );
  }
  if (defined !== type) {
    // This warns if the tag has another class, as it has after an edit under a development server.
    define(tag, type);
  }
  const isFormControl = 'notifyChange' in type.prototype;
  const props = definition.props.map(({ name }): [string, string] => [
    /^(key|ref|children)$/.test(name) ? `element${pascalCase(name)}` : name,
    name,
  ]);
  // React calls the `onChange` of its own inputs for each edit.
  const events = new Map(isFormControl ? [['onChange', 'input']] : []);
  // These do not bubble, and React listens for them only on the native elements that have them.
  for (const name of ['onInvalid', 'onToggle', 'onBeforeToggle']) {
    events.set(name, name.slice(2).toLowerCase());
  }
  for (const name of Object.keys(definition.events)) {
    // The second is how React 19 listens on a plain tag.
    events.set(`on${pascalCase(name)}`, name).set(`on${name}`, name);
  }
  return { tag, type, definition, props: new Map(props), events, isFormControl };
}

function pascalCase(name: string): string {
  return name.replace(/(?:^|[-_:.])+(.?)/g, (_all, letter: string) => letter.toUpperCase());
}

function checkReact(): void {
  if (parseInt(React.version) < 18) {
    throw new Error(
      `sconce/react needs React 18 or later, but ${React.version} is installed. Run \`npm install react@latest react-dom@latest\`.`,
    );
  }
  if (!('useLayoutEffect' in React)) {
    throw new Error(
      "wrap() was called in a React Server Component. Put 'use client' at the top of the file that calls it.",
    );
  }
}
