import React, { type ReactElement, type ReactNode } from 'react';
import { DEFER } from './browser-internals.js';
import { describeTag } from './describe-tag.js';
import {
  type Additions,
  allowRedefinition,
  renderUse,
  splitDeclarations,
} from './server-internals.js';
import { slotsOf } from './slots-of.js';
import { type Props, sortProps } from './sort-props.js';
import type { WrappedElement } from './wrapper-types.js';

/** Gives its value, or throws what React needs in order to wait for it. */
type Reader<Value> = () => Value;

interface HostProps {
  readonly tag: string;
  readonly forReact: Props;
  readonly additions: Reader<Additions>;
  readonly children: ReactNode;
}

let Provided: React.Context<Additions['provided']> | undefined;

export function wrapForServer<Element extends HTMLElement>(
  tag: string,
  type?: new () => Element,
): WrappedElement<Element> {
  const description = describeTag(tag, type);
  Provided ??= React.createContext<Additions['provided']>(undefined);

  const Wrapper = React.forwardRef<HTMLElement, Props>((given, _ref) => {
    if (globalThis.process?.env?.NODE_ENV === 'development') {
      // A development server runs an edited module again.
      allowRedefinition();
    }
    const { properties, attributes, forReact } = sortProps(description, given);
    const children = given.children as ReactNode;
    const use = {
      name: tag,
      type: description.type as Parameters<typeof renderUse>[0]['type'],
      attributes: attributes.set(DEFER, ''),
      properties,
      slots: slotsOf(children),
    };
    // React tries only the inner component again after it has waited, so this renders once.
    const additions = readerOf(renderUse(use, React.useContext(Provided!)));
    return React.createElement(Host, { tag, forReact, additions, children });
  });
  Wrapper.displayName = tag;
  return Wrapper as unknown as WrappedElement<Element>;
}

function Host({ tag, forReact, additions, children }: HostProps): ReactElement {
  const { attributes, before, after, provided } = additions();
  const { style, ...others } = Object.fromEntries(attributes);
  const hostProps: Props = { ...forReact, ...others };
  if (style !== undefined) {
    hostProps.style = { ...(forReact.style as object), ...styleObject(style) };
  }
  const given = forReact.dangerouslySetInnerHTML as { __html: string } | undefined;
  // React cannot leave some of an element's children alone, so light DOM beside its own waits for the browser.
  if (given || (after !== '' && children == null)) {
    hostProps.dangerouslySetInnerHTML = { __html: before + (given?.__html ?? '') + after };
  }
  const content = hostProps.dangerouslySetInnerHTML ? [] : [shadowTemplate(before), children];
  return React.createElement(
    Provided!.Provider,
    { value: provided },
    React.createElement(tag, hostProps, ...content),
  );
}

/** `markup` is the renderer's `<template>`, whose attributes hold nobody's text. */
function shadowTemplate(markup: string): ReactElement | null {
  if (markup === '') {
    return null;
  }
  const start = markup.indexOf('>') + 1;
  const attributes = markup.slice(0, start).matchAll(/ (\w+)(?:="([^"]*)")?/g);
  return React.createElement('template', {
    ...Object.fromEntries([...attributes].map(([, name, text = '']) => [name, text])),
    dangerouslySetInnerHTML: { __html: markup.slice(start, -'</template>'.length) },
  });
}

function styleObject(style: string): Record<string, string> {
  const entries = (splitDeclarations(style) ?? []).map((declaration) => {
    const [, name = '', value] = /^\s*(.*?)\s*:(.*)$/s.exec(declaration) ?? [];
    const camelCase = name.replace(/-(\w)/g, (_all, letter: string) => letter.toUpperCase());
    return [name.startsWith('--') ? name : camelCase, value];
  });
  return Object.fromEntries(entries) as Record<string, string>;
}

/** React 18 has no `use`. Both versions wait for a promise that is thrown. */
function readerOf<Value>(result: Value | Promise<Value>): Reader<Value> {
  if (!(result instanceof Promise)) {
    return () => result;
  }
  const throwing = (thrown: unknown) => (): never => {
    throw thrown;
  };
  let read: Reader<Value> = throwing(
    result.then(
      (value) => void (read = () => value),
      (error: unknown) => void (read = throwing(error)),
    ),
  );
  return () => read();
}
