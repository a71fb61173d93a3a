import Link from 'next/link';
import { XCard, XTable } from 'trial-elements/react';
import { Power } from './power';
import { Stars } from './stars';

const rows = [{ id: 1, name: 'Hall' }];

export default function Page() {
  return (
    <XCard heading="Lamps">
      <XTable rows={rows} />
      <Stars />
      <Power />
      <Link slot="footer" href="/">
        Home
      </Link>
    </XCard>
  );
}
