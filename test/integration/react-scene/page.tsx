import { lazy, StrictMode, Suspense } from 'react';
import { Scene } from './scene';

/** A page whose second scene is streamed once `gate` has resolved. */
export function pageWith(gate: Promise<unknown>) {
  const Late = lazy(() => gate.then(() => ({ default: Scene })));
  return (
    <StrictMode>
      <main>
        <Scene name="shell" />
        <Suspense fallback={<p>Waiting</p>}>
          <Late name="streamed" />
        </Suspense>
      </main>
    </StrictMode>
  );
}
