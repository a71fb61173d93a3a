import React, { type ReactNode } from 'react';
import { DEFER, SERVED, startHydrating } from './browser-internals.js';
import { describeTag } from './describe-tag.js';
import { ElementLink } from './element-link.js';
import { type Props, sortProps } from './sort-props.js';
import type { WrappedElement } from './wrapper-types.js';

/** Tells React that the children are not its own. React 19 would empty them for a new object. */
const OWN_CHILDREN = { __html: '' };

let OuterLink: React.Context<ElementLink | undefined> | undefined;

export function wrapForBrowser<Element extends HTMLElement>(
  tag: string,
  type?: new () => Element,
): WrappedElement<Element> {
  const description = describeTag(tag, type);
  if (OuterLink === undefined) {
    OuterLink = React.createContext<ElementLink | undefined>(undefined);
    startHydrating();
  }
  const Outer = OuterLink;

  const Wrapper = React.forwardRef<HTMLElement, Props>((given, ref) => {
    const props = sortProps(description, given);
    const children = given.children as ReactNode;
    const element = React.useRef<HTMLElement>(null);
    const outer = React.useContext(Outer);
    const [, renderAgain] = React.useReducer((count: number) => count + 1, 0);
    const [link] = React.useState(() => new ElementLink(description, outer, renderAgain));
    // Before all layout effects, since that of a child may update this link.
    React.useInsertionEffect(() => void (link.props = props));
    React.useLayoutEffect(() => link.update(element.current!));
    React.useLayoutEffect(() => link.watch(), [link]);
    React.useImperativeHandle(ref, () => element.current!, []);

    const hostProps: Props = {
      ...props.forReact,
      // React 19 would set a property that has an attribute's name. HTML ignores the case.
      ...Object.fromEntries(
        [...props.attributes].map(([name, text]) => [name.toUpperCase(), text]),
      ),
      // A new element waits for its props as a served one does.
      [SERVED]: '',
      [DEFER]: '',
      ref: element,
      // The server has added what `host()` gives, and the marks for hydration.
      suppressHydrationWarning: true,
    };
    if (description.definition.shadow === false && children == null) {
      hostProps.dangerouslySetInnerHTML ??= OWN_CHILDREN;
    }
    // The first child stands for the server's template, so that `useId` counts alike on both sides.
    const content = hostProps.dangerouslySetInnerHTML ? [] : [null, children];
    return React.createElement(
      Outer.Provider,
      { value: link },
      React.createElement(tag, hostProps, ...content),
    );
  });
  Wrapper.displayName = tag;
  return Wrapper as unknown as WrappedElement<Element>;
}
