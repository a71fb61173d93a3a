import { Suspense } from 'react';
import { Scene } from '../scene';

export const dynamic = 'force-dynamic';

async function Late() {
  await fetch(process.env.GATE_URL!);
  return <Scene name="streamed" />;
}

export default function Page() {
  return (
    <main>
      <Scene name="shell" />
      <Suspense fallback={<p>Waiting</p>}>
        <Late />
      </Suspense>
    </main>
  );
}
