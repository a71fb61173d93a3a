// Each marked line must be a type error.
import { createRef } from 'react';
import { SconceField, SconceList } from 'sconce/elements/react';
import { XCard, XRating, XTable } from 'trial-elements/react';

export const wrong = [
  // @ts-expect-error -- a misspelt prop
  <XRating maxStar={7} />,
  // @ts-expect-error -- a string for a number
  <XRating maxStars="7" />,
  // @ts-expect-error -- not one of the choices
  <XCard tone="quiet" />,
  // @ts-expect-error -- a required prop is missing
  <XTable />,
  // @ts-expect-error -- the detail is a number
  <XRating onRatingChange={(event) => event.detail.length} />,
  // @ts-expect-error -- another element's event
  <XCard onRatingChange={() => {}} />,
  // @ts-expect-error -- a ref to another element
  <SconceField ref={createRef<HTMLInputElement>()} />,
  // @ts-expect-error -- React keeps `key` for itself
  <SconceList key={() => 1} />,
];
