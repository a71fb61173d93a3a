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

/** The element's own props. Those that `Given` names are required. */
type Props<Element, Given extends keyof Element> = {
  [Name in Exclude<PropNames<Element>, Given> as InReact<Name>]?: Element[Name] | undefined;
} & { [Name in Given as InReact<Name>]: Element[Name] };

type Details<Element> = '~events' extends keyof Element ? NonNullable<Element['~events']> : unknown;

type Listener<Element, Heard> =
  | ((event: Heard & { readonly currentTarget: Element; readonly target: Element }) => void)
  | undefined;

/** A listener prop for each of the element's events, such as `onRatingChange` for `rating-change`. */
type Listeners<Element> = {
  [Name in keyof Details<Element> & string as `on${Pascal<Name>}`]?: Listener<
    Element,
    CustomEvent<Details<Element>[Name]>
  >;
};

/** The extra props of a form control's wrapper, which match those of React's own inputs. */
type ControlProps<Element> = Element extends { notifyChange(): void }
  ? Omit<
      {
        /** Called for each edit, as on React's own inputs. */
        onChange?: Listener<Element, Event>;
        /** The initial value of an uncontrolled element. A form reset restores this value. */
        defaultValue?: string | number | undefined;
        /** The id of the element's form, if the element is not inside that form. */
        form?: string | undefined;
      },
      keyof Listeners<Element>
    >
  : unknown;

type OwnProps<Element, Given extends keyof Element> = Props<Element, Given> &
  Listeners<Element> &
  ControlProps<Element>;

/**
 * The type of the React component that `wrap` returns. `Element` is the element's class, and
 * `Given` is a union of the names of the props that are required.
 *
 * @see docs/frameworks/react.md#wrapping-your-own-element
 */
export type WrappedElement<
  Element,
  Given extends keyof Element = never,
> = ForwardRefExoticComponent<
  Omit<HTMLAttributes<Element>, keyof OwnProps<Element, Given>> &
    OwnProps<Element, Given> &
    RefAttributes<Element>
>;
