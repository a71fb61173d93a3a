'use client';

import { useEffect, useState } from 'react';

export function SubmitButton() {
  const [isHydrated, setHydrated] = useState(false);
  useEffect(() => setHydrated(true), []);
  return <button disabled={!isHydrated}>Order</button>;
}
