'use client';

import { useState } from 'react';
import { wrap } from 'sconce/react';
import { XRating } from 'trial-elements';

const Rating = wrap('x-rating', XRating);

export function Stars() {
  const [stars, setStars] = useState(2);
  return <Rating maxStars={7} value={stars} onRatingChange={(event) => setStars(event.detail)} />;
}
