import { Suspense } from 'react';
import { XCard } from 'trial-elements/react';

export const dynamic = 'force-dynamic';

async function Late({ gate, text, slot }: { gate: Promise<unknown>; text: string; slot?: string }) {
  await gate;
  return <p slot={slot}>{text} is here</p>;
}

export default function Page() {
  const gate = fetch(process.env.GATE_URL!);
  const Stock = () => Late({ gate, text: 'Footer', slot: 'footer' });
  return (
    <main>
      <XCard heading="Default slot">
        <Suspense fallback={<p>Direct waits</p>}>
          <Late gate={gate} text="Direct" />
        </Suspense>
        <>
          <Suspense fallback={<p>In a fragment waits</p>}>
            <>
              <Late gate={gate} text="In a fragment" />
            </>
          </Suspense>
        </>
        <Suspense fallback={<p>Outer waits</p>}>
          <Suspense fallback={<p>Inner waits</p>}>
            <Late gate={gate} text="Inner" />
          </Suspense>
        </Suspense>
      </XCard>
      <XCard heading="Lamps">
        <Suspense fallback={<p slot="footer">Counting…</p>}>
          <Stock />
        </Suspense>
      </XCard>
      <XCard heading="No fallback">
        <Suspense>
          <Late gate={gate} text="Unannounced" slot="footer" />
        </Suspense>
      </XCard>
    </main>
  );
}
