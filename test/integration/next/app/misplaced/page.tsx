import { Component } from 'sconce';
import { wrap } from 'sconce/react';

export const dynamic = 'force-dynamic';

class XEmpty extends Component() {
  render() {}
}

export default function Page() {
  const Empty = wrap('x-empty', XEmpty);
  return <Empty />;
}
