import type { ForwardRefExoticComponent, HTMLAttributes, RefAttributes } from 'react';

type Pascal<Name extends string> = Name extends `${infer Head}-${infer Tail}`
  ? Pascal<`${Head}${Capitalize<Tail>}`>
  : Name extends `${infer Head}_${infer Tail}`
    ? Pascal<`${Head}${Capitalize<Tail>}`>
    : Name extends `${infer Head}:${infer Tail}`
      ? Pascal<`${Head}${Capitalize<Tail>}`>
      : Name extends `${infer Head}.${infer Tail}`
        ? Pascal<`${Head}${Capitalize<Tail>}`>
        : Capitalize<Name>;

/** React keeps these names for itself. */
type InReact<Name> = Name extends 'key' | 'ref' | 'children' ? `element${Capitalize<Name>}` : Name;

type PropNames<Element> = Element extends { readonly $: infer Signals }
  ? keyof Signals & keyof Element
  : never;

type Props<Element, Given extends keyof Element> = {
  [Name in Exclude<PropNames<Element>, Given> as InReact<Name>]?: Element[Name] | undefined;
} & { [Name in Given as InReact<Name>]: Element[Name] };

type Details<Element> = '~events' extends keyof Element ? NonNullable<Element['~events']> : unknown;

type Listener<Element, Heard> =
  | ((event: Heard & { readonly currentTarget: Element; readonly target: Element }) => void)
  | undefined;

type Listeners<Element> = {
  [Name in keyof Details<Element> & string as `on${Pascal<Name>}`]?: Listener<
    Element,
    CustomEvent<Details<Element>[Name]>
  >;
};

type ControlProps<Element> = Element extends { notifyChange(): void }
  ? Omit<
      {
        /** Called for each edit, as on React's own inputs. */
        onChange?: Listener<Element, Event>;
        /** The first value of an uncontrolled element, which a reset restores. */
        defaultValue?: string | number | undefined;
        /** The id of its form, if it is not inside that. */
        form?: string | undefined;
      },
      keyof Listeners<Element>
    >
  : unknown;

type OwnProps<Element, Given extends keyof Element> = Props<Element, Given> &
  Listeners<Element> &
  ControlProps<Element>;

/** The React component that `wrap` makes for an element. `Given` names the props that it must be given. */
export type WrappedElement<
  Element,
  Given extends keyof Element = never,
> = ForwardRefExoticComponent<
  Omit<HTMLAttributes<Element>, keyof OwnProps<Element, Given>> &
    OwnProps<Element, Given> &
    RefAttributes<Element>
>;
