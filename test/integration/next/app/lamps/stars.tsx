'use client';

import { useState } from 'react';
import { XRating } from 'trial-elements/react';

export function Stars() {
  const [stars, setStars] = useState(2);
  return (
    <XRating
      name="stars"
      maxStars={7}
      value={stars}
      onRatingChange={(event) => setStars(event.detail)}
    />
  );
}
